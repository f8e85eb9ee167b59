uniform vec4 paint;
in vec3 point;
in vec3 normal;
in vec2 uv;
in vec4 tint;
in vec4 rowX;
in vec4 rowY;
in vec4 rowZ;
in vec4 colour;
out vec3 fromEye;
out vec3 surfaceNormal;
out vec2 texel;
out vec4 surfaceColour;
flat out float state;

void main() {
    mat3 axes = transpose(mat3(rowX.xyz, rowY.xyz, rowZ.xyz));
    fromEye = (vec3(rowX.w, rowY.w, rowZ.w) - eye) + axes * point;
    surfaceNormal = turnNormal(axes, normal);
    texel = uv;
    surfaceColour = tint * paint;
    state = colour.a;
    gl_Position = eyeToClip * vec4(fromEye, 1.0);
}
