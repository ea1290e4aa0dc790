package loopdesk.app.tuning;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.Latest;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.check.Watch;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Checklist;
import loopdesk.core.loop.Loop;
import loopdesk.core.report.Consent;
import loopdesk.core.report.Proposal;
import loopdesk.core.report.Report;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.ModelProcess;
import loopdesk.core.tuning.Rule;
import loopdesk.core.tuning.SetpointGoal;
import org.jspecify.annotations.Nullable;

/**
 * The wishes for a controller, the proposal that follows from them, and what can be done with it.
 * FX thread only.
 */
final class ProposalModel {
  private static final Texts TEXT = Texts.of("tune");

  final ObjectProperty<Aim> aim = new SimpleObjectProperty<>(Aim.BOTH);

  /** In per cent. */
  final DoubleProperty overshoot = new SimpleDoubleProperty(100 * SetpointGoal.USUAL_OVERSHOOT);

  /** For averaging level control; 0 until they are given. */
  final DoubleProperty swing = new SimpleDoubleProperty();

  final DoubleProperty flowStep = new SimpleDoubleProperty();
  final DoubleProperty ms = new SimpleDoubleProperty(Goal.USUAL);
  final BooleanProperty derivative = new SimpleBooleanProperty(true);
  final BooleanProperty spareActuator = new SimpleBooleanProperty(true);

  /** Empty for the optimum. */
  final ObjectProperty<Optional<Rule>> rule = new SimpleObjectProperty<>(Optional.empty());

  /** The sizes of the simulated steps; 0 for the usual ones. */
  final DoubleProperty setpointStep = new SimpleDoubleProperty();

  final DoubleProperty loadStep = new SimpleDoubleProperty();
  final ObjectProperty<@Nullable Result> result = new SimpleObjectProperty<>();
  final StringProperty problem = new SimpleStringProperty("");
  final ObjectProperty<@Nullable Applied> applied = new SimpleObjectProperty<>();
  final Latest designer;

  /** The kinds of reason for consent that the user has accepted, for this fit and this target. */
  private final ObjectProperty<Set<Consent.Reason>> accepted = new SimpleObjectProperty<>(Set.of());

  /** Whether the proposal on show needs no consent, or has it. */
  final BooleanBinding consented =
      Bindings.createBooleanBinding(
          () -> consent().filter(needed -> needed.isGivenBy(accepted.get())).isPresent(),
          result,
          accepted);

  /** A proposal, with what it was made for and from. */
  record Result(Target target, Fitted fitted, Proposal proposal) {
    Map<Variable, Double> values() {
      return proposal.comparison().values();
    }

    /** {@code where} the values were written; empty if they were not. */
    Report report(String name, String where) {
      return new Report(
          new Report.Subject(
              name,
              target.instance().type().name(),
              fitted.source(),
              fitted.input(),
              fitted.output(),
              where),
          fitted.recording(),
          proposal,
          fitted.units(),
          fitted.warnings());
    }
  }

  private final Workspace workspace;
  private @Nullable Target target;
  private @Nullable Fitted fitted;

  /** Whether values for this fit and target have gone to the loop, or are on their way. */
  private boolean sent;

  ProposalModel(Workspace workspace) {
    this.workspace = workspace;
    designer = new Latest(workspace.jobs());
    Ui.onChange(
        this::design,
        aim,
        overshoot,
        swing,
        flowStep,
        ms,
        derivative,
        spareActuator,
        rule,
        setpointStep,
        loadStep);
  }

  void set(@Nullable Target forTarget, @Nullable Fitted model) {
    target = forTarget;
    fitted = model;
    sent = false;
    result.set(null);
    accepted.set(Set.of());
    problem.set(model == null ? TEXT.get("noModel") : "");
    design();
  }

  private void design() {
    Target forTarget = target;
    Fitted model = fitted;
    if (forTarget == null || model == null) {
      return;
    }
    Wishes wishes =
        new Wishes(
            aim.get(),
            ms.get(),
            overshoot.get(),
            derivative.get(),
            spareActuator.get(),
            rule.get().orElse(null),
            swing.get(),
            flowStep.get(),
            setpointStep.get(),
            loadStep.get());
    designer.run(
        () -> wishes.proposal(forTarget, model.fit()),
        proposal -> {
          if (model.equals(fitted) && forTarget.equals(target)) {
            problem.set("");
            result.set(new Result(forTarget, model, proposal));
          }
        },
        failure -> {
          problem.set(Dialogs.explain(failure));
          result.set(null);
        });
  }

  /**
   * The loop with the proposed values, and with the model as its process if it can be simulated.
   */
  private Loop proposed(Result now) {
    LoopSession open = now.target.loop();
    Loop loop =
        open != null
            ? open.current()
            : Loop.of(
                    now.fitted.source().replaceFirst("\\.\\w{1,5}$", ""),
                    now.target.instance(),
                    Loop.usualLocation(now.target.instance().type()))
                .withUnit(now.fitted.units().output());
    Instance values = loop.instance().copy();
    now.proposal.comparison().values().forEach(values::set);
    return loop.withInstance(values)
        .withProcess(
            Catalog.of(loop.type()).isSimulated()
                ? ModelProcess.of(now.fitted.fit(), now.target.block())
                : null);
  }

  Optional<Consent> consent() {
    return Optional.ofNullable(result.get()).map(now -> Consent.of(now.proposal));
  }

  /** Accepts the reasons that are on show, or takes that back. */
  void consent(boolean given) {
    accepted.set(
        consent()
            .filter(needed -> given)
            .map(needed -> needed.reasons().keySet())
            .orElse(Set.of()));
  }

  void apply() {
    if (!consented.get()) {
      return;
    }
    Result now = Objects.requireNonNull(result.get());
    LoopSession loop = now.target.loop();
    Loop proposed = proposed(now);
    if (loop == null || !workspace.loops().contains(loop)) {
      workspace.storage().addUnsaved(proposed, null);
      return;
    }
    Instance old = loop.actual().copy();
    boolean sentEarlier = sent;
    sent = true;
    loop.apply(
        TEXT.get("apply.title"),
        now.values(),
        changes -> {
          sent = sentEarlier;
          if (!changes.isEmpty()) {
            changes.forEach(change -> old.set(change.variable(), change.from()));
            tookEffect(new Applied(loop, now, old, changes));
          }
        });
  }

  /** Values that somebody has entered on the plant's panel count as applied too. */
  void noticeArrival() {
    Result now = result.get();
    LoopSession loop = now == null ? null : now.target.loop();
    if (now == null
        || loop == null
        || !loop.isOnline()
        || sent
        || Checks.of(loop).current().filter(check -> !check.isOutdated()).isPresent()) {
      return;
    }
    Instance old = now.target.instance();
    List<Checklist.Item> items =
        Checklist.of(old, now.values(), loop.loop().get().inputs()).items();
    if (!items.isEmpty() && items.stream().allMatch(item -> item.hasArrived(loop.actual()))) {
      tookEffect(
          new Applied(
              loop, now, old, Change.between(old, loop.actual(), now.values()::containsKey)));
    }
  }

  private void tookEffect(Applied last) {
    LoopSession loop = last.loop();
    sent = true;
    applied.set(last);
    Loop proposed = proposed(last.result());
    loop.update(before -> before.withProcess(proposed.process()));
    if (loop.connected().isPresent() && Watch.suits(loop.type())) {
      Checks.of(loop).start(last);
    }
  }

  void revert() {
    Objects.requireNonNull(applied.get()).revert(() -> applied.set(null));
  }

  void keepModel() {
    Result now = Objects.requireNonNull(result.get());
    Objects.requireNonNull(now.target.loop())
        .update(before -> before.withProcess(proposed(now).process()));
    workspace.say(TEXT.get("keepModel.done"));
  }

  void tryOut() {
    workspace.tryInSimulator(workspace.unlisted(proposed(Objects.requireNonNull(result.get()))));
  }

  void saveReport() {
    Result now = Objects.requireNonNull(result.get());
    Applied last = applied.get();
    String name = proposed(now).name();
    if (last == null || !last.isOf(now)) {
      ReportFile.save(workspace, name, now.report(name, "")::html);
    } else if (Checks.of(last.loop())
        .current()
        .filter(check -> last.equals(check.applied))
        .isPresent()) {
      Checks.saveReport(last.loop());
    } else {
      String where =
          last.loop()
              .connected()
              .map(connection -> connection.plc().name() + ", " + last.loop().location())
              .orElse(name);
      ReportFile.save(workspace, name, now.report(name, where)::html);
    }
  }
}
