package loopdesk.app.chart;

import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import io.fair_acc.chartfx.renderer.ErrorStyle;
import io.fair_acc.chartfx.renderer.spi.ErrorDataSetRenderer;
import io.fair_acc.dataset.DataSet;
import io.fair_acc.dataset.events.ChartBits;
import io.fair_acc.dataset.spi.AbstractDataSet;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.layout.Region;
import loopdesk.app.ui.Theme;
import org.jspecify.annotations.Nullable;

/**
 * A bare ChartFX chart over the unit square. One such chart serves any number of stacked axes,
 * which keeps them aligned and costs one canvas.
 */
final class Lines extends XYChart {
  private final ErrorDataSetRenderer renderer = new ErrorDataSetRenderer();
  private final List<Line> lines = new ArrayList<>();

  Lines() {
    super(hidden(), hidden());
    renderer.setAllowNaNs(true);
    renderer.setDrawMarker(false);
    renderer.setErrorStyle(ErrorStyle.NONE);
    // The points are reduced already, in a way that keeps spikes.
    renderer.setPointReduction(false);
    renderer.setAssumeSortedData(false);
    renderer.setParallelImplementation(false);
    getRenderers().setAll(renderer);
    setLegendVisible(false);
    setMouseTransparent(true);
    // A cached copy of a canvas that changes with every frame is one more picture to paint.
    getCanvas().setCache(false);
    Theme.style(this, "chart");
  }

  private static DefaultNumericAxis hidden() {
    DefaultNumericAxis axis = new DefaultNumericAxis(0, 1, 1);
    axis.setAutoRanging(false);
    axis.setOpacity(0);
    axis.getTickLabelStyle().setVisible(false);
    axis.setManaged(false);
    return axis;
  }

  /** The axes take no room, but their length still maps values to pixels. */
  @Override
  public void resize(double width, double height) {
    super.resize(width, height);
    getAxes().forEach(axis -> ((Region) axis).resize(width, height));
  }

  void draw(List<Stroke> strokes) {
    List<String> styles = strokes.stream().map(Stroke::style).toList();
    if (!styles.equals(lines.stream().map(Line::getStyle).toList())) {
      lines.clear();
      strokes.forEach(stroke -> lines.add(new Line(stroke)));
      renderer.getDatasets().setAll(lines);
    }
    double scale =
        getScene() == null || getScene().getWindow() == null
            ? 1
            : getScene().getWindow().getRenderScaleX();
    for (int i = 0; i < strokes.size(); i++) {
      lines.get(i).show(Thinning.of(strokes.get(i), getWidth() * scale, getHeight() * scale));
    }
    invalidate();
  }

  /**
   * Swaps its points without the data set's lock. Only the FX thread uses it, and a chart holds
   * that lock from joining a scene until the next pulse, so that a locked write would hang.
   */
  @SuppressWarnings({"serial", "unchecked"}) // ChartFX's base class overrides with raw types.
  private static final class Line extends AbstractDataSet<Line> {
    private Stroke stroke;

    Line(Stroke stroke) {
      super("", 2);
      this.stroke = stroke;
      setStyle(stroke.style());
      getAxisDescriptions().forEach(axis -> axis.set(0, 1));
    }

    void show(Stroke next) {
      stroke = next;
      fireInvalidated(ChartBits.DataSetData);
    }

    @Override
    public double get(int dimension, int index) {
      return (dimension == DIM_X ? stroke.x() : stroke.y())[index];
    }

    @Override
    public int getDataCount() {
      return stroke.x().length;
    }

    @Override
    public DataSet recomputeLimits(int dimension) {
      return this;
    }

    @Override
    public DataSet set(DataSet other, boolean copy) {
      throw new UnsupportedOperationException("A line changes through show");
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }
  }
}
