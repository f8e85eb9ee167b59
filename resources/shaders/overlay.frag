uniform sampler2D atlas;
in vec2 texel;
out vec4 fragment;

void main() {
    fragment = texelFetch(atlas, ivec2(texel), 0).bgra;
}
