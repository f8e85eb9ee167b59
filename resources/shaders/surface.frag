uniform sampler2D picture;
// The least alpha that is drawn; the opacity, or 0 for the surface's own; 1 if its light adds to
// what is behind; and what kind of surface it is.
uniform vec4 manner;
uniform float ceiling;
in vec3 fromEye;
in vec3 surfaceNormal;
in vec2 texel;
in vec4 surfaceColour;
// 0.5 when hovered and 1 when selected.
flat in float state;
out vec4 fragment;

const float sky = 0.0;
const float bareTerrain = 2.0;
const float object = 3.0;

// Muted, so that objects stand out: green where it can be walked on, and rock where it is steep.
// Faint squares of 5 m give the eye a distance.
vec3 bareColour(vec3 normal) {
    vec3 colour = mix(vec3(0.5, 0.42, 0.36), vec3(0.33, 0.5, 0.33), smoothstep(0.68, 0.86, normal.y));
    vec3 cell = floor((fromEye + eye + 0.37) / 5.0);
    float nearness = 1.0 - smoothstep(0.1, 0.6, pixelAt(fromEye));
    colour *= 1.0 + 0.07 * nearness * (mod(cell.x + cell.y + cell.z, 2.0) - 0.5);
    return mix(colour, background, background.g < 0.5 ? 0.1 : 0.35);
}

void main() {
    vec4 sampled = texture(picture, texel, -0.5);
    vec3 normal = facingNormal(surfaceNormal, cross(dFdx(fromEye), dFdy(fromEye)));
    float kind = manner.w;
    if (sampled.a < manner.x || (kind != sky && kind != object && fromEye.y + eye.y > ceiling))
        discard;
    vec3 toEye = towardsEye(fromEye);
    vec4 colour = sampled * surfaceColour;
    // A texture has shadows of its own, so it takes a gentler light than a plain colour.
    if (kind == bareTerrain)
        colour.rgb = lit(bareColour(normal), normal, toEye);
    else if (kind != sky && manner.z == 0.0)
        colour.rgb = mix(lit(colour.rgb, normal, toEye), colour.rgb, 0.25) * 0.97;
    // A white sky would outshine the level, and the lines that are drawn over it.
    if (kind == sky)
        colour.rgb = min(colour.rgb, 1.0) * (manner.z > 0.0 ? 0.15 : 0.85);
    float rim = 1.0 - abs(dot(normal, toEye));
    float glow = state * (0.4 + 0.5 * rim * rim);
    float alpha = max(manner.y > 0.0 ? manner.y : min(colour.a, 1.0), glow);
    fragment = vec4(mix(colour.rgb, vec3(0.55, 0.85, 1.0), glow), 1.0 - manner.z) * alpha * opacity;
}
