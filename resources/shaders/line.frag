// 1 for the wider copy that goes under a line.
uniform float halo;
in vec4 lineColour;
out vec4 fragment;

void main() {
    fragment = (halo > 0.0 ? vec4(background, 1.0) * lineColour.a * 0.7 : lineColour) * opacity;
}
