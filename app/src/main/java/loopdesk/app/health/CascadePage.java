package loopdesk.app.health;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import loopdesk.app.chart.Plot;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FiguresView;
import loopdesk.app.ui.Latest;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.block.ContC;
import loopdesk.core.db.Change;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.multiloop.CascadeFit;
import loopdesk.core.multiloop.CascadeProposal;
import loopdesk.core.report.Chart;
import loopdesk.core.report.Figures;
import loopdesk.core.survey.Excerpts;
import loopdesk.core.survey.Link;
import loopdesk.core.survey.Survey;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.tuning.Verdict;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Both controllers of a cascade, present and proposed, compared on the pair. */
final class CascadePage extends BorderPane {
  private static final Texts TEXT = Texts.of("survey");

  /** The cycle that a block from a file of measurements is taken to have. */
  private static final double ASSUMED_CYCLE = 0.1;

  private record Shown(CascadeProposal proposal, Figures figures, List<Chart> charts) {}

  private final CascadeFit fit;
  private final double factor;
  private final Optional<LoopSession> master;
  private final Optional<LoopSession> slave;
  private final Latest designer;
  private final ComboBox<Double> ms =
      Ui.choice("pairMs", List.of(1.2, Goal.USUAL, 1.6, Goal.FAST), Numbers::show);
  private final CheckBox derivative = Ui.checkBox("pairDerivative", TEXT.get("pair.derivative"));
  private final CheckBox consent = Ui.checkBox("pairConsent", TEXT.get("pair.consent"));
  private final FiguresView figures = new FiguresView("pairFigures");
  private final VBox notes = new VBox(6);
  private final List<Plot> plots = List.of(new Plot(), new Plot());
  private final ObjectProperty<@Nullable CascadeProposal> proposal = new SimpleObjectProperty<>();

  private CascadePage(Workspace workspace, Surveys surveys, Link link, CascadeFit fit) {
    this.fit = fit;
    factor = link.factor();
    master = surveys.session(link.master());
    slave = surveys.session(link.slave());
    designer = new Latest(workspace.jobs());
    ms.setValue(Goal.USUAL);
    consent.setSelected(fit.verdict() == Verdict.GOOD);
    Ui.show(consent, !consent.isSelected());
    HBox top = Ui.row(Ui.label(TEXT.get("pair.ms")), ms, derivative);
    setTop(top);
    setMargin(top, new Insets(0, 0, 8, 0));
    setLeft(Ui.sideColumn(new VBox(8, figures, notes)));
    VBox charts = new VBox(8, plots.get(0), plots.get(1));
    plots.forEach(plot -> VBox.setVgrow(plot, Priority.ALWAYS));
    setCenter(charts);
    master.ifPresent(outer -> slave.ifPresent(inner -> setBottom(buttons(inner, outer))));
    VBox.setVgrow(this, Priority.ALWAYS);
    Ui.onChange(this::design, ms.valueProperty(), derivative.selectedProperty());
    design();
  }

  static void show(Workspace workspace, Surveys surveys, Link link) {
    Survey survey = surveys.survey.get();
    String title = TEXT.get("pair.title", link.master(), link.slave());
    Consumer<String> refuse =
        why ->
            workspace
                .dialogs()
                .inform(title, "health#cascades", (why + "\n\n" + TEXT.get("pair.how")).strip());
    if (Double.isNaN(link.factor())) {
      refuse.accept("");
      return;
    }
    workspace
        .jobs()
        .run(
            title,
            progress ->
                Excerpts.cascade(
                    survey.samples(link.master()), survey.samples(link.slave()), progress),
            fit ->
                workspace.show(
                    Page.of(
                        title,
                        Feather.LINK,
                        Ui.page(
                            title,
                            "health#cascades",
                            new CascadePage(workspace, surveys, link, fit)))),
            failure -> refuse.accept(Dialogs.explain(failure)));
  }

  /** The outer parameters suit only the new inner ones, so they wait until those are in force. */
  private Node buttons(LoopSession inner, LoopSession outer) {
    Button first =
        Ui.styled(
            apply("applyInner", "pair.inner", inner, CascadeProposal::innerValues), Styles.ACCENT);
    Button second = apply("applyOuter", "pair.outer", outer, CascadeProposal::outerValues);
    var blocked = proposal.isNull().or(designer.busy()).or(consent.selectedProperty().not());
    first.disableProperty().bind(blocked);
    second
        .disableProperty()
        .bind(
            blocked.or(
                Bindings.createBooleanBinding(() -> !isInForce(inner), proposal, inner.shown())));
    return Ui.row(Ui.spacer(), consent, first, second);
  }

  private boolean isInForce(LoopSession inner) {
    CascadeProposal now = proposal.get();
    return now != null
        && now.innerValues().entrySet().stream()
            .allMatch(
                one ->
                    Stream.of(inner.shown().getValue(), inner.actual())
                        .allMatch(
                            block ->
                                Change.same(
                                    block.get(one.getKey()),
                                    one.getKey().type().stored(one.getValue()))));
  }

  private Button apply(
      String id,
      String key,
      LoopSession loop,
      Function<CascadeProposal, Map<Variable, Double>> values) {
    return Ui.button(
        id,
        TEXT.get(key),
        Feather.CHECK,
        () ->
            Optional.ofNullable(proposal.get())
                .map(values)
                .ifPresent(wanted -> loop.apply(loop.title().getValue(), wanted, done -> {})));
  }

  private static Supplier<TunedBlock> block(Optional<LoopSession> loop) {
    Optional<Instance> now = loop.map(one -> one.actual().copy());
    return () ->
        now.map(TunedBlock::of)
            .orElseGet(() -> TunedBlock.of(ContC.TYPE.create()).withCycle(ASSUMED_CYCLE));
  }

  private void design() {
    Supplier<TunedBlock> inner = block(slave);
    Supplier<TunedBlock> outer = block(master);
    boolean known = master.isPresent() && slave.isPresent();
    double bound = ms.getValue();
    boolean withRate = derivative.isSelected();
    designer.run(
        () -> {
          CascadeProposal made =
              CascadeProposal.of(fit, inner.get(), outer.get(), known, factor, bound, withRate);
          return new Shown(made, made.figures(), made.charts());
        },
        shown -> {
          proposal.set(shown.proposal);
          figures.show(shown.figures);
          IntStream.range(0, plots.size())
              .forEach(i -> plots.get(i).show(List.of(shown.charts.get(i))));
          notes
              .getChildren()
              .setAll(
                  shown.proposal.warnings().stream()
                      .map(text -> Ui.note(Finding.Severity.WARNING, text))
                      .toList());
          if (!known) {
            notes
                .getChildren()
                .add(
                    Ui.note(
                        Finding.Severity.INFO,
                        TEXT.get("pair.assumed", Numbers.showSeconds(ASSUMED_CYCLE))));
          }
        },
        failure -> {
          proposal.set(null);
          figures.getChildren().clear();
          plots.forEach(plot -> plot.show(List.of()));
          notes.getChildren().setAll(Ui.note(Finding.Severity.ERROR, Dialogs.explain(failure)));
        });
  }
}
