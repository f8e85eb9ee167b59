in vec3 fromFocus;
in vec4 ink;
out vec4 fragment;

void main() {
    fragment = vec4(ink.rgb, 1.0) * ink.a * (1.0 - smoothstep(0.25, 1.0, length(fromFocus)));
}
