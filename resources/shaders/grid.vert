uniform vec3 gridU;
uniform vec3 gridV;
uniform vec3 gridCentre;
uniform vec3 gridFocus;
// The spacing of the finest lines, how strongly they show, and the radius at which all fade out.
uniform vec3 gridSteps;
uniform vec4 gridInk;
in vec3 cell;
out vec3 fromFocus;
out vec4 ink;

void main() {
    vec3 point = gridCentre + (gridU * cell.x + gridV * cell.y) * gridSteps.x;
    bool alongU = fract(cell.z) > 0.1;
    bool major = mod(floor(cell.z) + 0.5, 10.0) < 1.0;
    bool isAxis = abs(dot(point, alongU ? gridV : gridU)) < 0.5 * gridSteps.x;
    ink = isAxis ? vec4(0.3 + 0.6 * (alongU ? gridU : gridV), 0.55)
                 : vec4(gridInk.rgb, gridInk.a * (major ? 0.6 + 0.6 * gridSteps.y : 0.6 * gridSteps.y));
    fromFocus = (point - gridFocus) / gridSteps.z;
    gl_Position = eyeToClip * vec4(point - eye, 1.0);
}
