#include "ui/viewport/RenderWindow.h"

#include <QAspectEngine>
#include <QBlendEquationArguments>
#include <QClearBuffers>
#include <QCoreAspect>
#include <QCullFace>
#include <QDepthTest>
#include <QEffect>
#include <QEntity>
#include <QFile>
#include <QGraphicsApiFilter>
#include <QLayer>
#include <QLayerFilter>
#include <QLineWidth>
#include <QMaterial>
#include <QMatrix4x4>
#include <QNoDepthMask>
#include <QNoDraw>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QParameter>
#include <QPointSize>
#include <QRenderAspect>
#include <QRenderCapture>
#include <QRenderPassFilter>
#include <QRenderSettings>
#include <QRenderStateSet>
#include <QRenderSurfaceSelector>
#include <QScreen>
#include <QShaderProgram>
#include <QSortPolicy>
#include <QTechnique>
#include <QTechniqueFilter>
#include <QViewport>
// Qt 6.7 has no header by the name of this class.
#include <qsubtreeenabler.h>

using namespace Qt3DRender;

namespace setpiece {
namespace {

QSurfaceFormat wantedFormat() {
    QSurfaceFormat format;
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    // A forward-compatible context has no wide lines.
    format.setOption(QSurfaceFormat::DeprecatedFunctions);
    format.setDepthBufferSize(24);
    format.setSamples(4);
    return format;
}

QByteArray shaderSource(const QString& name) {
    QByteArray source;
    for (const QString& part : {QString("common.glsl"), name}) {
        if (QFile file(":/shaders/" + part); file.open(QFile::ReadOnly))
            source += file.readAll();
    }
    return source;
}

QCullFace* culling(QCullFace::CullingMode mode) {
    auto* state = new QCullFace;
    state->setMode(mode);
    return state;
}

QRenderStateSet* statesOf(QFrameGraphNode* parent, QDepthTest::DepthFunction test, bool blends,
                          bool writesDepth) {
    auto* states = new QRenderStateSet(parent);
    auto* depth = new QDepthTest;
    depth->setDepthFunction(test);
    states->addRenderState(depth);
    states->addRenderState(culling(QCullFace::NoCulling));
    auto* points = new QPointSize;
    points->setSizeMode(QPointSize::Programmable);
    states->addRenderState(points);
    if (blends) {
        auto* premultiplied = new QBlendEquationArguments;
        premultiplied->setSourceRgba(QBlendEquationArguments::One);
        premultiplied->setDestinationRgba(QBlendEquationArguments::OneMinusSourceAlpha);
        states->addRenderState(premultiplied);
    }
    if (!writesDepth)
        states->addRenderState(new QNoDepthMask);
    return states;
}

void clear(QClearBuffers* node, QClearBuffers::BufferType buffers) {
    node->setBuffers(buffers);
    new QNoDraw(node);
}

float lineWidthOf(Pass pass) {
    return pass == Pass::ThickLines ? 2.5F : pass == Pass::OnTop ? 1.5F : 1.0F;
}

} // namespace

QString RenderWindow::whyUnusable() {
    QOpenGLContext context;
    context.setFormat(wantedFormat());
    if (!context.create())
        return "No OpenGL context could be created.";
    if (context.isOpenGLES() || context.format().version() < qMakePair(3, 3))
        return QString("The graphics driver, %3, offers only OpenGL %1.%2. "
                       "One from the maker of the graphics card may offer more.")
            .arg(context.format().majorVersion())
            .arg(context.format().minorVersion())
            .arg(driver().name);
    return {};
}

const RenderWindow::Driver& RenderWindow::driver() {
    static const Driver found = [] {
        QOpenGLContext context;
        context.setFormat(wantedFormat());
        if (!context.create())
            return Driver();
        QOffscreenSurface surface;
        surface.setFormat(context.format());
        surface.create();
        if (!context.makeCurrent(&surface))
            return Driver();
        Driver driver{reinterpret_cast<const char*>(context.functions()->glGetString(GL_RENDERER)),
                      context.extensions()};
        context.doneCurrent();
        return driver;
    }();
    return found;
}

RenderWindow::RenderWindow() : m_root(new Qt3DCore::QEntity) {
    // The shaders are GLSL 330, which only this renderer takes.
    qputenv("QT3D_RENDERER", "opengl");
    setSurfaceType(OpenGLSurface);
    setFormat(wantedFormat());
    // Qt3D makes its context from the default format.
    QSurfaceFormat::setDefaultFormat(wantedFormat());
    m_engine = std::make_unique<Qt3DCore::QAspectEngine>();
    m_engine->setRunMode(Qt3DCore::QAspectEngine::Manual);
    m_engine->registerAspect(new Qt3DCore::QCoreAspect);
    m_engine->registerAspect(new QRenderAspect);
    buildFrameGraph();
    m_frameTimer.setSingleShot(true);
    connect(&m_frameTimer, &QTimer::timeout, this, &RenderWindow::drawNow);
    connect(this, &QWindow::screenChanged, this, &RenderWindow::requestFrame);
}

RenderWindow::~RenderWindow() {
    if (!m_engine->rootEntity())
        delete m_root;
}

void RenderWindow::buildFrameGraph() {
    m_surface = new QRenderSurfaceSelector;
    m_surface->setSurface(this);
    m_uniforms = new QTechniqueFilter(new QViewport(m_surface));
    m_clear = new QClearBuffers(m_uniforms);
    clear(m_clear, QClearBuffers::ColorDepthBuffer);
    setUniform("opacity", 1.0F);
    setUniform("halo", 0.0F);
    for (QLayer*& layer : m_layers)
        layer = new QLayer(m_root);
    for (std::size_t number = 0; number < m_layers.size(); ++number) {
        const auto pass = static_cast<Pass>(number);
        auto* filter = new QLayerFilter(m_uniforms);
        filter->addLayer(m_layers[number]);
        QRenderStateSet* states =
            statesOf(filter, pass >= Pass::OnTop ? QDepthTest::Always : QDepthTest::LessOrEqual,
                     pass != Pass::Terrain && pass != Pass::Solid, pass <= Pass::Solid);
        if (pass >= Pass::ThinLines)
            states->addRenderState(m_lineWidths[number] = new QLineWidth);
        if (pass == Pass::Behind || pass == Pass::Blended)
            (new QSortPolicy(states))->setSortTypes(QList{QSortPolicy::FrontToBack});
        if (pass == Pass::Behind)
            clear(new QClearBuffers(m_uniforms), QClearBuffers::DepthBuffer);
        else if (pass == Pass::Terrain)
            addSeeThroughPass();
        else if (pass == Pass::ThickLines)
            addHaloPass();
        else if (pass == Pass::Overlay)
            m_capture = new QRenderCapture(states);
    }
    auto* settings = new QRenderSettings;
    settings->setActiveFrameGraph(m_surface);
    m_root->addComponent(settings);
}

/// Only the terrain has been drawn yet, so whatever fails the usual depth test is behind that.
void RenderWindow::addSeeThroughPass() {
    m_seeThrough = new QSubtreeEnabler(m_uniforms);
    m_seeThrough->setEnabled(false);
    auto* faint = new QRenderPassFilter(m_seeThrough);
    faint->addParameter(new QParameter("opacity", 0.35F));
    auto* filter = new QLayerFilter(faint);
    for (const Pass pass : {Pass::Solid, Pass::ThickLines})
        filter->addLayer(m_layers[static_cast<std::size_t>(pass)]);
    statesOf(filter, QDepthTest::Greater, true, false);
}

/// The selection's lines must stand out on any texture, so a wider copy goes under them.
void RenderWindow::addHaloPass() {
    auto* halo = new QRenderPassFilter(m_uniforms);
    halo->addParameter(new QParameter("halo", 1.0F));
    auto* filter = new QLayerFilter(halo);
    filter->addLayer(m_layers[static_cast<std::size_t>(Pass::OnTop)]);
    statesOf(filter, QDepthTest::Always, true, false)->addRenderState(m_haloWidth = new QLineWidth);
}

void RenderWindow::setSeeThrough(bool isOn) {
    if (isOn != m_seeThrough->isEnabled())
        m_framesOwed = std::max(m_framesOwed, 2);
    m_seeThrough->setEnabled(isOn);
}

/// It changes when the window moves to another monitor, or the user changes the scale.
void RenderWindow::followPixelRatio() {
    const auto ratio = static_cast<float>(devicePixelRatio());
    if (std::exchange(m_pixelRatio, ratio) == ratio)
        return;
    m_surface->setSurfacePixelRatio(ratio);
    m_haloWidth->setValue(ratio * (lineWidthOf(Pass::OnTop) + 2));
    for (std::size_t pass = 0; pass < m_lineWidths.size(); ++pass) {
        if (m_lineWidths[pass])
            m_lineWidths[pass]->setValue(ratio * lineWidthOf(static_cast<Pass>(pass)));
    }
}

QEffect* RenderWindow::effectFor(const QString& program, const Finish& finish) {
    QEffect*& effect = m_effects[program + (finish.cullsBacks ? " culled" : "") +
                                 (finish.hidesWhatIsBehind ? "" : " clear")];
    if (effect)
        return effect;
    auto* shaders = new QShaderProgram;
    shaders->setVertexShaderCode(shaderSource(program + ".vert"));
    shaders->setFragmentShaderCode(shaderSource(program + ".frag"));
    auto* pass = new QRenderPass;
    pass->setShaderProgram(shaders);
    if (finish.cullsBacks)
        pass->addRenderState(culling(QCullFace::Back));
    if (!finish.hidesWhatIsBehind)
        pass->addRenderState(new QNoDepthMask);
    auto* technique = new QTechnique;
    technique->graphicsApiFilter()->setApi(QGraphicsApiFilter::OpenGL);
    technique->graphicsApiFilter()->setProfile(QGraphicsApiFilter::CoreProfile);
    technique->graphicsApiFilter()->setMajorVersion(3);
    technique->graphicsApiFilter()->setMinorVersion(3);
    technique->addRenderPass(pass);
    effect = new QEffect;
    effect->addTechnique(technique);
    adopt(effect);
    return effect;
}

void RenderWindow::adopt(Qt3DCore::QNode* node) {
    node->setParent(m_root);
}

Qt3DCore::QEntity* RenderWindow::addEntity(Pass pass, const QString& program,
                                           Qt3DCore::QComponent* geometry, const Finish& finish) {
    auto* material = new QMaterial;
    material->setEffect(effectFor(program, finish));
    for (const auto& [name, value] : finish.uniforms.asKeyValueRange())
        material->addParameter(new QParameter(name, value));
    // Once frames are being drawn, Qt3D takes in only what is complete when it joins the scene.
    auto* entity = new Qt3DCore::QEntity;
    entity->addComponent(geometry);
    entity->addComponent(material);
    entity->addComponent(m_layers[static_cast<std::size_t>(pass)]);
    entity->setParent(m_root);
    m_framesOwed = 3;
    return entity;
}

int RenderWindow::drawCalls() const {
    return static_cast<int>(std::ranges::count_if(m_root->findChildren<Qt3DCore::QEntity*>(),
                                                  &Qt3DCore::QEntity::isEnabled));
}

void RenderWindow::setUniform(const QString& name, const QVariant& value) {
    for (QParameter* parameter : m_uniforms->parameters()) {
        if (parameter->name() == name) {
            parameter->setValue(value);
            return;
        }
    }
    m_uniforms->addParameter(new QParameter(name, value));
}

void RenderWindow::setUniform(const QString& name, const Vec3& value) {
    const glm::vec3 single(value);
    setUniform(name, QVector3D(single.x, single.y, single.z));
}

void RenderWindow::setCamera(const Camera& camera, double clearance) {
    const glm::mat4 rows(glm::transpose(camera.eyeToClip(clearance)));
    setUniform("eyeToClip", QMatrix4x4(&rows[0][0]));
    setUniform("eye", camera.eye());
    setUniform("forward", camera.forward());
    setUniform("pixel", Vec3(camera.pixelWidth(), camera.pixelSpread(), devicePixelRatio()));
}

void RenderWindow::setBackground(const QColor& colour) {
    m_clear->setClearColor(colour);
    setUniform("background", QVector3D(colour.redF(), colour.greenF(), colour.blueF()));
}

void RenderWindow::requestFrame() {
    if (!m_frameTimer.isActive())
        m_frameTimer.start(0);
}

void RenderWindow::drawNow() {
    if (!isExposed())
        return;
    followPixelRatio();
    emit aboutToDraw();
    m_frameTimer.stop();
    if (!m_engine->rootEntity())
        m_engine->setRootEntity(Qt3DCore::QEntityPtr(m_root));
    m_engine->processFrame();
    ++m_framesDrawn;
    if (m_framesOwed > 0 && --m_framesOwed > 0)
        requestFrame();
}

QImage RenderWindow::capture() {
    do
        drawNow();
    while (m_framesOwed > 0 && isExposed());
    const std::unique_ptr<QRenderCaptureReply> reply(m_capture->requestCapture());
    for (int attempt = 0; attempt < 20 && !reply->isComplete(); ++attempt)
        drawNow();
    return reply->image();
}

void RenderWindow::exposeEvent(QExposeEvent*) {
    requestFrame();
}

void RenderWindow::resizeEvent(QResizeEvent*) {
    m_framesOwed = std::max(m_framesOwed, 2);
    requestFrame();
}

} // namespace setpiece
