in vec3 fromEye;
in vec3 surfaceNormal;
// Alpha is 0.5 when hovered and 1 when selected.
flat in vec4 surfaceColour;
out vec4 fragment;

void main() {
    vec3 toEye = towardsEye(fromEye);
    vec3 faceNormal = cross(dFdx(fromEye), dFdy(fromEye));
    vec3 normal = normalize(surfaceNormal == vec3(0.0) ? faceNormal : surfaceNormal);
    if (dot(normal, faceNormal) < 0.0)
        normal = -normal;
    float rim = 1.0 - abs(dot(normal, toEye));
    float glow = surfaceColour.a * (0.2 + 0.5 * rim * rim);
    fragment = vec4(mix(lit(surfaceColour.rgb, normal, toEye), vec3(1.0), glow), 1.0);
}
