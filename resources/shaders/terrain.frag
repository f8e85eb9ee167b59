in vec3 fromEye;
out vec4 fragment;

// Muted, so that objects stand out: green where it can be walked on, and rock where it is steep.
void main() {
    vec3 normal = normalize(cross(dFdx(fromEye), dFdy(fromEye)));
    vec3 colour = mix(vec3(0.5, 0.42, 0.36), vec3(0.33, 0.5, 0.33), smoothstep(0.68, 0.86, normal.y));
    fragment = vec4(mix(lit(colour, normal, towardsEye(fromEye)), background, background.g < 0.5 ? 0.16 : 0.5), 1.0);
}
