package loopdesk.app.tuning;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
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
import loopdesk.app.ui.Latest;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.report.Chart;
import loopdesk.core.report.Charts;
import loopdesk.core.report.Units;
import loopdesk.core.table.Companions;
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
 * From signals to parameters in three tabs: the picture, the model, the controller. Each follows
 * what is chosen before it.
 */
final class TuningPage implements Page {
  private static final Texts TEXT = Texts.of("tune");

  private final Workspace workspace;
  private final String source;
  private final SignalChoice choice = new SignalChoice();
  private final FitChoices options = new FitChoices(choice, this::fitSoon);
  private final Label summary = Ui.label("");
  private final Latest guesser;
  private final TargetChoice target;
  private final FitView fit;
  private final ProposalView proposal;
  private final TabPane tabs = Ui.styled(new TabPane(), Styles.DENSE, "steps");
  private final VBox content;
  private Picks suited = Picks.NONE;
  private @Nullable Trace awaited;
  private @Nullable Job job;
  private boolean due;
  private boolean closed;

  /** Without a table, the signals come through {@link #show}. */
  TuningPage(
      Workspace workspace,
      String source,
      @Nullable LoopSession loop,
      TablePreview.@Nullable Source table) {
    this.workspace = workspace;
    this.source = source;
    guesser = new Latest(workspace.jobs());
    target = new TargetChoice(workspace, loop, this::fitSoon);
    fit = new FitView(options.view());
    proposal = new ProposalView(workspace, true);
    SignalsView picture = new SignalsView(choice, workspace);
    Label hint = Ui.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
    hint.textProperty().bind(picture.hint());
    addStep("signals", table == null ? picture : withTable(table, picture, hint), "model", hint);
    addStep("model", HelpTopic.set(fit, "tuning#the-model"), "controller");
    addStep("controller", proposal, "");
    VBox.setVgrow(tabs, Priority.ALWAYS);
    summary.setId("chosenSignals");
    HBox choices =
        Ui.row(
            summary,
            Ui.spacer(),
            titled("target", target.box),
            Ui.shownWhen(titled("cycle", target.cycle), target.cycle.visibleProperty()));
    target.box.setPrefWidth(280);
    content = Ui.page(TEXT.get("page", source), "tuning", choices, tabs);
    Ui.onChange(this::signalsChosen, choice.picks);
    Ui.onChange(this::fitSoon, choice.range);
    fitSoon();
  }

  private Node withTable(TablePreview.Source table, SignalsView picture, Label hint) {
    Button recorder =
        Ui.iconButton(
            "openInRecorder",
            TEXT.get("inRecorder"),
            Feather.ACTIVITY,
            () ->
                Optional.ofNullable(choice.trace.get())
                    .ifPresent(
                        signals -> workspace.feature(RecorderFeature.class).show(source, signals)));
    recorder.disableProperty().bind(choice.trace.isNull());
    TablePreview preview = new TablePreview(workspace, table, picture, recorder);
    Ui.onChange(() -> show(preview.trace.get(), null, null), preview.trace);
    hint.visibleProperty().bind(preview.showsCells().map(cells -> !cells));
    return preview;
  }

  private static Node titled(String key, Control control) {
    control.setAccessibleText(TEXT.get(key));
    HBox row = Ui.row(new Label(TEXT.get(key)), control);
    row.setMinWidth(HBox.USE_PREF_SIZE);
    return row;
  }

  private void addStep(String id, Node view, String next, Node... besides) {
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
      row.getChildren().addAll(0, List.of(besides));
      row.setPadding(new Insets(6, 0, 0, 0));
      step.setBottom(row);
    }
    tabs.getTabs()
        .add(Ui.tab(id, (tabs.getTabs().size() + 1) + "  " + TEXT.get("tab." + id), step));
  }

  /** Other signals have other companions. */
  private void signalsChosen() {
    Trace signals = choice.trace.get();
    Picks picks = choice.picks.get();
    Signal u = picks.input();
    Signal y = picks.output();
    if (signals != null && u != null && y != null && !new Picks(u, y, null).equals(suited)) {
      Picks pair = new Picks(u, y, null);
      suited = pair;
      guesser.run(
          () -> Companions.guess(signals, u, y),
          guessed -> {
            if (pair.equals(choice.picks.get().with(Picks.Part.SETPOINT, null))) {
              options.suit(signals, u, y, guessed);
              choice.suggestSetpoint(guessed.setpoint());
            } else {
              suited = pair.equals(suited) ? Picks.NONE : suited;
            }
            fitSoon();
          },
          this::refuse);
    }
    fitSoon();
  }

  /** Where no name is given, the signal is guessed. */
  void show(@Nullable Trace signals, @Nullable String inputName, @Nullable String outputName) {
    awaited = signals;
    choice.show(null, Picks.NONE);
    if (signals != null) {
      guesser.run(
          () -> {
            Picks pair = Picks.guess(signals, inputName, outputName);
            Signal u = pair.input();
            Signal y = pair.output();
            return u == null || y == null
                ? pair
                : pair.with(Picks.Part.SETPOINT, Companions.guess(signals, u, y).setpoint());
          },
          guessed -> {
            if (Objects.equals(awaited, signals)) {
              choice.show(signals, guessed);
            }
            fitSoon();
          },
          this::refuse);
    }
  }

  /** For signals and a range that have been picked on another plot. */
  void startAtTheModel() {
    tabs.getSelectionModel().select(1);
  }

  private void refuse(Throwable failure) {
    fit.showData(List.of(), Finding.Severity.ERROR, Dialogs.explain(failure));
  }

  private String describeChoice() {
    Picks picks = choice.picks.get();
    Function<@Nullable Signal, String> name = one -> one == null ? "?" : one.heading().label();
    Interval used = choice.range.get().cutTo(choice.whole());
    String pair = name.apply(picks.input()) + "  →  " + name.apply(picks.output());
    return choice.trace.get() == null
        ? ""
        : choice.range.get().equals(Interval.ALL)
            ? pair
            : TEXT.get(
                "range.used", pair, Numbers.show(used.from(), 10), Numbers.show(used.to(), 10));
  }

  /** Once, however many choices change together. */
  private void fitSoon() {
    if (!due) {
      due = true;
      Platform.runLater(
          () -> {
            due = false;
            if (closed) {
              return;
            }
            Optional.ofNullable(job).ifPresent(Job::cancel);
            proposal.show(null, null);
            summary.setText(describeChoice());
            try {
              if (guesser.busy().get()) {
                fit.showData(List.of(), Finding.Severity.INFO, TEXT.get("reading") + "…");
              } else {
                startFit();
              }
            } catch (InputException refused) {
              refuse(refused);
            }
          });
    }
  }

  private void startFit() {
    Trace signals = choice.trace.get();
    Signal u = choice.picks.get().input();
    Signal y = choice.picks.get().output();
    if (signals == null || u == null || y == null) {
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
                this::refuse);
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
    closed = true;
    Optional.ofNullable(job).ifPresent(Job::cancel);
  }
}
