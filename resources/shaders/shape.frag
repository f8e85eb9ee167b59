in vec3 fromEye;
in vec3 surfaceNormal;
// Alpha is 0.5 when hovered and 1 when selected.
flat in vec4 surfaceColour;
out vec4 fragment;

void main() {
    vec3 toEye = towardsEye(fromEye);
    vec3 normal = facingNormal(surfaceNormal, cross(dFdx(fromEye), dFdy(fromEye)));
    float rim = 1.0 - abs(dot(normal, toEye));
    float glow = surfaceColour.a * (0.2 + 0.5 * rim * rim);
    fragment = vec4(mix(lit(surfaceColour.rgb, normal, toEye), vec3(1.0), glow), 1.0) * opacity;
}
