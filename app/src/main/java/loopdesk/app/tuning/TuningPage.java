package loopdesk.app.tuning;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.trend.RecorderFeature;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Job;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.report.Chart;
import loopdesk.core.report.Charts;
import loopdesk.core.report.Units;
import loopdesk.core.table.Signal;
import loopdesk.core.table.Trace;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.StartUnknownException;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * From signals to parameters in three tabs: the table, the model, the controller. Each follows what
 * is chosen before it.
 */
final class TuningPage implements Page {
  private static final Texts TEXT = Texts.of("tune");

  private final Workspace workspace;
  private final String source;
  private final ComboBox<Signal> input =
      Ui.choice("input", List.of(), signal -> signal.heading().label());
  private final ComboBox<Signal> output =
      Ui.choice("output", List.of(), signal -> signal.heading().label());
  private final FitChoices options = new FitChoices(this::fitSoon);
  private final TargetChoice target;
  private final FitView fit;
  private final ProposalView proposal;
  private final TabPane tabs = Ui.styled(new TabPane(), Styles.DENSE, "steps");
  private final VBox content;
  private @Nullable Trace trace;
  private @Nullable Job job;
  private boolean due;

  /** Without a table, the signals come through {@link #show}. */
  TuningPage(
      Workspace workspace,
      String source,
      @Nullable LoopSession loop,
      TablePreview.@Nullable Source table) {
    this.workspace = workspace;
    this.source = source;
    target = new TargetChoice(workspace, loop, this::fitSoon);
    fit = new FitView(options.view());
    proposal = new ProposalView(workspace, true);
    Button recorder =
        Ui.button(
            "openInRecorder",
            TEXT.get("inRecorder"),
            Feather.ACTIVITY,
            () ->
                Optional.ofNullable(trace)
                    .ifPresent(
                        signals -> workspace.feature(RecorderFeature.class).show(source, signals)));
    Node cycle = titled("cycle", target.cycle);
    cycle.visibleProperty().bind(target.cycle.visibleProperty());
    HBox choices =
        Ui.row(
            titled("input", input),
            titled("output", output),
            titled("target", target.box),
            cycle,
            Ui.spacer());
    choices.setAlignment(Pos.BOTTOM_LEFT);
    Stream.of(input, output, target.box).forEach(box -> box.setPrefWidth(250));
    if (table != null) {
      TablePreview preview = new TablePreview(workspace, table);
      Ui.onChange(() -> show(preview.trace.get(), null, null), preview.trace);
      recorder.disableProperty().bind(preview.trace.isNull());
      choices.getChildren().add(recorder);
      addStep("table", preview, "model");
    }
    addStep("model", HelpTopic.set(fit, "tuning#the-model"), "controller");
    addStep("controller", proposal, "");
    VBox.setVgrow(tabs, Priority.ALWAYS);
    content = Ui.page(TEXT.get("page", source), "tuning", choices, tabs);
    Ui.onChange(this::signalsChosen, input.valueProperty(), output.valueProperty());
    fitSoon();
  }

  private static Node titled(String key, Control control) {
    control.setAccessibleText(TEXT.get(key));
    return new VBox(1, Ui.label(TEXT.get(key), "tile-title"), control);
  }

  private void addStep(String id, Node view, String next) {
    BorderPane step = new BorderPane(view);
    step.setPadding(new Insets(8, 0, 0, 0));
    if (!next.isEmpty()) {
      HBox row =
          Ui.row(
              Ui.spacer(),
              Ui.styled(
                  Ui.button(
                      "to-" + next,
                      TEXT.get("to." + next),
                      Feather.ARROW_RIGHT,
                      tabs.getSelectionModel()::selectNext),
                  Styles.ACCENT));
      row.setPadding(new Insets(6, 0, 0, 0));
      step.setBottom(row);
    }
    tabs.getTabs()
        .add(Ui.tab(id, (tabs.getTabs().size() + 1) + "  " + TEXT.get("tab." + id), step));
  }

  private void signalsChosen() {
    if (trace != null && input.getValue() != null && output.getValue() != null) {
      options.suit(trace, input.getValue(), output.getValue());
    }
    fitSoon();
  }

  /** Where no name is given, the signal is guessed. */
  void show(@Nullable Trace signals, @Nullable String inputName, @Nullable String outputName) {
    trace = signals;
    List<Signal> all = signals == null ? List.of() : signals.signals();
    Function<@Nullable String, Optional<Signal>> named =
        name -> all.stream().filter(signal -> signal.heading().name().equals(name)).findFirst();
    Signal known = named.apply(outputName).orElse(null);
    Signal u =
        signals == null
            ? null
            : named.apply(inputName).or(() -> signals.likelyInput(known)).orElse(null);
    input.getItems().setAll(all);
    output.getItems().setAll(all);
    input.setValue(u);
    output.setValue(
        known != null || signals == null ? known : signals.likelyOutput(u).orElse(null));
    signalsChosen();
  }

  /** Once, however many choices change together. */
  private void fitSoon() {
    if (!due) {
      due = true;
      Platform.runLater(
          () -> {
            due = false;
            Optional.ofNullable(job).ifPresent(Job::cancel);
            proposal.show(null, null);
            try {
              startFit();
            } catch (InputException refused) {
              fit.showData(List.of(), Finding.Severity.ERROR, String.valueOf(refused.getMessage()));
            }
          });
    }
  }

  private void startFit() {
    Trace signals = trace;
    Signal u = input.getValue();
    Signal y = output.getValue();
    if (signals == null || u == null || y == null || u.equals(y)) {
      throw new InputException(TEXT.get("chooseSignals"));
    }
    Target chosen = target.target();
    FitChoices.Chosen wishes = options.chosen();

    job =
        workspace
            .jobs()
            .run(
                TEXT.get("fitting"),
                progress -> {
                  Recording recording = wishes.recording(u, y, chosen.block());
                  return new Data(
                      signals,
                      u,
                      y,
                      recording,
                      Charts.ofFit(recording, null, u.heading().label(), y.heading().label()));
                },
                data -> identify(data, wishes, chosen),
                failure ->
                    fit.showData(List.of(), Finding.Severity.ERROR, Dialogs.explain(failure)));
  }

  /** The data are on show while the fit runs, and stay if it fails. */
  private void identify(Data data, FitChoices.Chosen wishes, Target chosen) {
    TunedBlock block = chosen.block();
    if (!wishes.scaleKnown() && block.mayBeFraction(data.recording)) {
      fit.showData(
          data.charts,
          Finding.Severity.WARNING,
          Texts.of("tuning").get("scale.unclear", block.outputLow(), block.outputHigh()));
      fit.offer(options.scaleAnswers());
      return;
    }
    fit.showData(data.charts, Finding.Severity.INFO, TEXT.get("fitting") + "…");
    job =
        workspace
            .jobs()
            .run(
                TEXT.get("fitting"),
                progress -> Identifier.identify(data.recording, wishes.kind(), progress),
                model -> {
                  Fitted fitted = data.fitted(model, source);
                  fit.show(fitted);
                  options.offerStretches(model.evidence().stretches());
                  if (model.evidence().needsInputBefore()) {
                    fit.offer(options.startAnswers());
                  }
                  proposal.show(chosen, fitted);
                },
                failure -> {
                  fit.showData(data.charts, Finding.Severity.ERROR, Dialogs.explain(failure));
                  if (failure instanceof StartUnknownException) {
                    fit.offer(options.startAnswers());
                  }
                });
  }

  /** Two signals of a trace, as they go into the fit and as they are drawn. */
  private record Data(Trace signals, Signal u, Signal y, Recording recording, List<Chart> charts) {
    Fitted fitted(Identification model, String source) {
      return new Fitted(
          model,
          recording,
          source,
          u.heading().label(),
          y.heading().label(),
          new Units(u.heading().unit(), y.heading().unit()),
          Stream.concat(
                  model.warnings().stream().map(FitWarning::message),
                  signals.notesOn(u, y).stream())
              .toList());
    }
  }

  @Override
  public Node content() {
    return content;
  }

  @Override
  public ObservableValue<String> title() {
    return new SimpleStringProperty(source);
  }

  @Override
  public ObservableValue<String> detail() {
    return new SimpleStringProperty(TEXT.get("detail"));
  }

  @Override
  public Feather icon() {
    return Feather.TARGET;
  }

  @Override
  public void close() {
    due = true;
    Optional.ofNullable(job).ifPresent(Job::cancel);
  }
}
