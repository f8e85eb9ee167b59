#version 330 core

uniform mat4 eyeToClip;
uniform vec3 eye;
uniform vec3 forward;
// The metres that a pixel covers at the eye, their growth per metre, and the device pixel ratio.
uniform vec3 pixel;
uniform vec3 background;
// Below 1 for what shows through the terrain.
uniform float opacity;

float pixelAt(vec3 fromEye) {
    return pixel.x + pixel.y * max(dot(fromEye, forward), 0.001);
}

vec3 towardsEye(vec3 fromEye) {
    return pixel.y > 0.0 ? normalize(-fromEye) : -forward;
}

vec3 turnNormal(mat3 axes, vec3 normal) {
    return mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1])) * normal;
}

// On the side that is seen. A normal of zero stands for the face's own.
vec3 facingNormal(vec3 normal, vec3 faceNormal) {
    return normalize(normal == vec3(0.0) ? faceNormal : dot(normal, faceNormal) < 0.0 ? -normal : normal);
}

// Sky above, a sun, and a lamp at the camera so that no side is ever black.
vec3 lit(vec3 colour, vec3 normal, vec3 toEye) {
    float sun = max(dot(normal, normalize(vec3(0.45, 0.8, 0.35))), 0.0);
    return colour * (0.36 + 0.12 * normal.y + 0.36 * sun + 0.3 * abs(dot(normal, toEye)));
}
