in vec3 point;
out vec3 fromEye;

void main() {
    fromEye = point - eye;
    gl_Position = eyeToClip * vec4(fromEye, 1.0);
}
