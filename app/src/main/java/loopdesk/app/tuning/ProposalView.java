package loopdesk.app.tuning;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import loopdesk.app.chart.Plot;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.HelpTopic;
import loopdesk.app.ui.Refresher;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Variable;
import loopdesk.core.report.Charts;
import loopdesk.core.report.Consent;
import loopdesk.core.report.Figures;
import loopdesk.core.report.Proposal;
import loopdesk.core.report.Units;
import loopdesk.core.tuning.Comparison;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/**
 * Present and proposed parameters side by side, with the slider that shapes the proposal and the
 * buttons that apply it.
 */
public final class ProposalView extends BorderPane {
  private static final Texts TEXT = Texts.of("tune");

  private final ProposalModel model;
  private final FiguresView figures = new FiguresView("proposalFigures");
  private final FiguresView rules = new FiguresView("ruleFigures");
  private final VBox notes = new VBox(6);
  private final VBox remarks = new VBox(6);
  private final List<Plot> plots = List.of(new Plot(), new Plot(), new Plot());
  private final CheckBox consent = Ui.checkBox("consent", TEXT.get("consent"));
  private final BooleanProperty applyOffered = new SimpleBooleanProperty(true);
  private final WishesBar wishes;
  private final TextField setpointStep;
  private final TextField loadStep;

  /** {@code withTrial} offers what leaves this view: a trial in the simulator, and the check. */
  public ProposalView(Workspace workspace, boolean withTrial) {
    model = new ProposalModel(workspace);
    wishes = new WishesBar(model);
    setpointStep = WishesBar.number("setpointStepSize", "stepSize", model.setpointStep, true);
    loadStep = WishesBar.number("loadStepSize", "stepSize", model.loadStep, true);
    rules.setMaxWidth(USE_PREF_SIZE);
    VBox classic = new VBox(12, rules, Ui.paragraph(TEXT.get("rules.note"), Styles.TEXT_MUTED));
    classic.setPadding(new Insets(12));
    TabPane tabs =
        Ui.styled(
            new TabPane(
                Ui.tab("setpoint", TEXT.get("tab.setpoint"), sized(plots.get(0), setpointStep)),
                Ui.tab("load", TEXT.get("tab.load"), sized(plots.get(1), loadStep)),
                Ui.tab("bode", TEXT.get("tab.bode"), plots.get(2)),
                Ui.tab("rules", TEXT.get("tab.rules"), Ui.scrolling(classic))),
            Styles.DENSE);
    // Averaging control is all about the load step.
    Ui.onChange(
        () ->
            tabs.getSelectionModel()
                .select(model.aim.get() == Aim.SMOOTH_FLOW || model.aim.get() == Aim.LOAD ? 1 : 0),
        model.aim);
    setTop(wishes);
    setLeft(Ui.sideColumn(new VBox(8, notes, figures, remarks)));
    setCenter(tabs);
    FeedforwardTab.addTo(tabs, model, workspace.jobs());
    setBottom(buttons(withTrial));
    setMargin(tabs, new Insets(0, 0, 0, 12));
    HelpTopic.set(this, "tuning#the-controller");
    Ui.onChange(this::refresh, model.result, model.problem);
    // Only while it is on show, so that the loop does not keep a closed view alive.
    Refresher.whileShown(
        this,
        cleanUp -> {},
        model::noticeArrival,
        sceneProperty()
            .flatMap(scene -> model.result)
            .map(now -> now.target().loop())
            .flatMap(LoopSession::live));
  }

  /** Null for either leaves nothing to propose. */
  public void show(@Nullable Target target, @Nullable Fitted fitted) {
    wishes.suit(target);
    model.set(target, fitted);
  }

  /**
   * The values that Apply would write; null while there are none, or the user has yet to consent to
   * them.
   */
  @Internal
  public ObservableValue<@Nullable Map<Variable, Double>> agreed() {
    return model.result.flatMap(
        now -> model.consented.map(yes -> yes ? now.proposal().comparison().values() : null));
  }

  /** Takes Apply away while the screen around it offers the next action. */
  @Internal
  public void offerApply(boolean offered) {
    applyOffered.set(offered);
  }

  private static Node sized(Plot plot, TextField size) {
    HBox row = Ui.row(Ui.label(TEXT.get("stepSize"), "s7-name"), size);
    row.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    StackPane.setAlignment(row, Pos.BOTTOM_RIGHT);
    StackPane.setMargin(row, new Insets(0, 14, 0, 0));
    StackPane.setMargin(plot, new Insets(0, 0, 6, 0));
    return new StackPane(plot, row);
  }

  private Node buttons(boolean withTrial) {
    Button apply =
        Ui.styled(
            Ui.button("applyProposal", TEXT.get("apply"), Feather.CHECK, model::apply),
            Styles.ACCENT);
    Button revert =
        Ui.button("revertProposal", TEXT.get("revert"), Feather.CORNER_UP_LEFT, model::revert);
    Button report = Ui.button("saveReport", TEXT.get("report"), Feather.PRINTER, model::saveReport);
    Button check =
        Ui.button(
            "toCheck",
            TEXT.get("toCheck"),
            Feather.CHECK_CIRCLE,
            () -> Checks.show(Objects.requireNonNull(model.applied.get()).loop()));
    Button trial = Ui.button("tryProposal", TEXT.get("try"), Feather.PLAY_CIRCLE, model::tryOut);
    Button keep = Ui.button("keepModel", TEXT.get("keepModel"), Feather.BOX, model::keepModel);
    apply.disableProperty().bind(model.consented.not().or(model.designer.busy()));
    consent.setOnAction(event -> model.consent(consent.isSelected()));
    Ui.onChange(() -> consent.setSelected(model.consented.get()), model.consented);
    Stream.of(report, trial, keep)
        .forEach(
            button ->
                button.disableProperty().bind(model.result.isNull().or(model.designer.busy())));
    revert.disableProperty().bind(model.applied.isNull());
    apply
        .textProperty()
        .bind(
            model
                .result
                .map(now -> TEXT.get(now.target().loop() == null ? "create" : "apply"))
                .orElse(TEXT.get("apply")));
    Predicate<ProposalModel.Result> simulated =
        now -> Catalog.of(now.target().instance().type()).isSimulated();
    HBox row =
        Ui.row(
            report,
            Ui.shownWhen(
                trial, model.result.map(now -> withTrial && simulated.test(now)).orElse(false)),
            Ui.shownWhen(
                keep,
                model
                    .result
                    .map(
                        now ->
                            simulated.test(now)
                                && Optional.ofNullable(now.target().loop())
                                    .filter(loop -> loop.simulator().isEmpty())
                                    .isPresent())
                    .orElse(false)),
            Ui.spacer(),
            Ui.shownWhen(
                check,
                model
                    .applied
                    .flatMap(last -> Checks.stage(last.loop()))
                    .map(stage -> withTrial && stage != Checks.Stage.NONE)
                    .orElse(false)),
            Ui.shownWhen(
                consent,
                model.result.map(now -> Consent.of(now.proposal()).isNeeded()).orElse(false)),
            revert,
            Ui.shownWhen(apply, applyOffered));
    row.setPadding(new Insets(6, 0, 0, 0));
    return row;
  }

  private void refresh() {
    ProposalModel.Result now = model.result.get();
    Stream.of(notes, remarks).forEach(box -> box.getChildren().clear());
    if (now == null) {
      Stream.of(figures, rules).forEach(table -> table.getChildren().clear());
      plots.forEach(plot -> plot.show(List.of()));
      if (!model.problem.get().isEmpty()) {
        notes.getChildren().add(Ui.note(Finding.Severity.ERROR, model.problem.get()));
      }
      return;
    }
    Proposal proposal = now.proposal();
    Comparison comparison = proposal.comparison();
    Units units = now.fitted().units();
    Consent needed = Consent.of(proposal);
    String summary = needed.summary(proposal.fit());
    notes.getChildren().add(VerdictNote.of("proposalVerdict", needed.verdict(), summary));
    proposal.cautions().stream()
        .filter(text -> !summary.contains(text))
        .forEach(text -> notes.getChildren().add(Ui.note(Finding.Severity.WARNING, text)));
    if (!now.fitted().warnings().stream().allMatch(now.fitted()::isHarmless)) {
      remarks.getChildren().add(Ui.note(Finding.Severity.WARNING, TEXT.get("doubts")));
    }
    // The first is what the chosen aim costs, which belongs in sight.
    for (String text : proposal.restraints()) {
      boolean first = text.equals(proposal.restraints().get(0));
      (first ? notes : remarks).getChildren().add(Ui.note(Finding.Severity.INFO, text));
    }
    figures.show(Figures.ofParameters(comparison).and(Figures.ofBehaviour(comparison, units)));
    rules.show(proposal.rules());
    plots.get(0).show(Charts.ofSetpointStep(comparison, units));
    plots.get(1).show(Charts.ofLoadStep(comparison, units));
    plots.get(2).show(Charts.ofBode(comparison));
    setpointStep.setPromptText(Numbers.show(comparison.steps().setpoint()));
    loadStep.setPromptText(Numbers.show(comparison.steps().load()));
  }
}
