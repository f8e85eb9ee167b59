flat in vec4 dotColour;
out vec4 fragment;

void main() {
    float fromCentre = length(gl_PointCoord - 0.5);
    if (fromCentre > 0.56)
        discard;
    bool dark = background.g < 0.5;
    vec3 rim = dark ? vec3(1.0) : vec3(0.06, 0.19, 0.36);
    fragment = vec4(dotColour.a > 0.25 && fromCentre > 0.28 ? rim : dotColour.rgb * (dark ? 1.0 : 0.78), 1.0) * opacity;
}
