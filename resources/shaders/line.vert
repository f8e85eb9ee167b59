in vec3 point;
in float fade;
in vec4 colour;
out vec4 lineColour;

void main() {
    vec3 fromEye = point - eye;
    float alpha = colour.a * (fade > 0.0 ? 1.0 - smoothstep(0.4 * fade, fade, pixelAt(fromEye)) : 1.0);
    lineColour = vec4(colour.rgb * (background.g < 0.5 ? 1.0 : 0.75), 1.0) * alpha;
    gl_Position = eyeToClip * vec4(fromEye, 1.0);
}
