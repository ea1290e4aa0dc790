package loopdesk.app.parameters;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import loopdesk.app.chart.Plot;
import loopdesk.app.session.LoopSession;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Latest;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.block.PulseGen;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Part;
import loopdesk.core.db.Unit;
import loopdesk.core.process.Processes;
import loopdesk.core.process.StepResponse;
import loopdesk.core.report.Chart;

/** A box of the parameter page that draws what the values amount to, as they are typed. */
final class Preview extends VBox {
  private static final Texts TEXT = Texts.of("parameters");
  private static final int POINTS = 801;
  static final int LINES = 12;

  private record Picture(Chart chart, String caption) {}

  private final Plot plot = new Plot();
  private final Label caption = Ui.paragraph("", "s7-name");
  private final Latest drawing;
  private final Supplier<Instance> values;
  private final Function<Instance, Picture> draw;
  private List<Double> drawn = List.of();

  private Preview(
      LoopSession loop, String key, Supplier<Instance> values, Function<Instance, Picture> draw) {
    this.values = values;
    this.draw = draw;
    drawing = new Latest(loop.workspace().jobs());
    plot.setId("preview");
    plot.setPrefHeight(190);
    caption.setId("previewCaption");
    getStyleClass().add("panel");
    getChildren().addAll(Ui.label(TEXT.get(key), "card-title"), plot, caption);
  }

  /** For the loop's own type or one of its parts, if it has a preview. */
  static Optional<Preview> of(LoopSession loop, BlockType type) {
    Optional<Part> part =
        loop.type().parts().stream().filter(each -> each.type().equals(type)).findFirst();
    Supplier<Instance> values =
        () -> {
          Instance whole = loop.shown().getValue();
          return part.map(whole::part).orElse(whole).copy();
        };
    if (type.equals(PulseGen.TYPE) && (type.equals(loop.type()) || part.isPresent())) {
      return Optional.of(new Preview(loop, "preview.pulses", values, Preview::pulses));
    }
    String unit = loop.loop().get().unit();
    return Processes.isProcess(type) && type.equals(loop.type())
        ? Optional.of(new Preview(loop, "preview.step", values, process -> response(process, unit)))
        : Optional.empty();
  }

  void refresh() {
    Instance now = values.get();
    List<Double> settings =
        now.type().variables().stream()
            .filter(variable -> variable.kind() == Kind.PARAMETER)
            .map(now::get)
            .toList();
    if (!settings.equals(drawn)) {
      drawn = settings;
      drawing.run(
          () -> draw.apply(now),
          picture -> {
            plot.show(List.of(picture.chart));
            caption.setText(picture.caption);
          },
          failure -> caption.setText(Dialogs.explain(failure)));
    }
  }

  private static Picture pulses(Instance db) {
    double low = db.bool(PulseGen.STEP3_ON) || db.bool(PulseGen.ST2BI_ON) ? -100 : 0;
    double cycle = db.seconds(PulseGen.CYCLE);
    double[] input =
        IntStream.range(0, POINTS).mapToDouble(i -> low + (100 - low) * i / (POINTS - 1)).toArray();
    double[] pulse =
        Arrays.stream(input).map(value -> PulseGen.pulseCalls(db, value) * cycle).toArray();
    int calls = PulseGen.periodCalls(db);
    return new Picture(
        new Chart(
            "",
            PulseGen.INV + " [%]",
            TEXT.get("preview.pulse"),
            false,
            List.of(new Chart.Line("", Chart.Look.PROPOSED, input, pulse))),
        TEXT.get("preview.resolution", 100.0 / calls, calls, Numbers.showSeconds(cycle)));
  }

  private static Picture response(Instance process, String unit) {
    List<StepResponse> responses = StepResponse.of(process);
    List<Chart.Line> lines =
        IntStream.range(0, responses.size())
            .mapToObj(
                i ->
                    new Chart.Line(
                        responses.size() == 1
                            ? ""
                            : TEXT.get(i == 0 ? "preview.heating" : "preview.cooling"),
                        i == 0 ? Chart.Look.MODEL : Chart.Look.PROPOSED,
                        responses.get(i).seconds(),
                        responses.get(i).change()))
            .toList();
    return new Picture(
        new Chart(
            "",
            Texts.of("report").get("time", "s"),
            "Δ [" + Unit.PROCESS.symbol(unit) + "]",
            false,
            lines),
        TEXT.get("preview.stepSize", StepResponse.STEP));
  }
}
