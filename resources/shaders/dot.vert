uniform float dotThreshold;
in vec3 point;
in float radius;
in vec4 colour;
flat out vec4 dotColour;

void main() {
    vec3 fromEye = point - eye;
    float pixels = radius / pixelAt(fromEye);
    // A little overlap with the shapes, so that rounding never leaves an object with neither.
    bool isDot = radius > 0.0 && pixels < dotThreshold * 1.02;
    // Drawn a few pixels nearer, so that one that stands on the terrain is not half buried.
    vec3 lifted = fromEye + towardsEye(fromEye) * 6.0 * pixelAt(fromEye);
    gl_Position = isDot ? eyeToClip * vec4(lifted, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
    gl_PointSize = pixel.z * (clamp(1.6 * pixels + 2.0, 2.5, 5.0) + (colour.a > 0.25 ? 4.0 : 0.0));
    dotColour = colour;
}
