package loopdesk.app.plant;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ListChangeListener;
import loopdesk.app.health.Surveys;
import loopdesk.app.online.OnlineFeature;
import loopdesk.app.project.ProjectFeature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.tuning.Checks;
import loopdesk.app.wizard.WizardFeature;
import loopdesk.core.base.Texts;
import loopdesk.core.health.Cause;
import loopdesk.core.health.LoopHealth;

/**
 * Says what to do next. It keeps no progress of its own, but reads it from the plant, so the user
 * may leave the path and join it anywhere. Its buttons only open screens, and never write.
 */
final class Guide {
  private static final Texts TEXT = Texts.of("path");

  /** {@code button} is empty where the user has only to wait, or is there already. */
  record Next(Step step, String hint, String button, Runnable action) {}

  private final Workspace workspace;
  private final IntegerProperty checks = new SimpleIntegerProperty();

  Guide(Workspace workspace) {
    this.workspace = workspace;
    workspace
        .loops()
        .addListener(
            (ListChangeListener<LoopSession>)
                change -> {
                  while (change.next()) {
                    for (LoopSession loop : change.getAddedSubList()) {
                      loop.lifetime().watch(Checks.stage(loop), () -> checks.set(checks.get() + 1));
                    }
                  }
                });
  }

  /** All that {@link #next} depends on. */
  ObservableValue<?>[] sources() {
    return new ObservableValue<?>[] {
      workspace.plant().revision(), workspace.selected(), Surveys.of(workspace).isRunning(), checks
    };
  }

  private List<LoopSession> live() {
    return workspace.loops().stream().filter(loop -> loop.connected().isPresent()).toList();
  }

  private static Checks.Stage stage(LoopSession loop) {

    return Checks.stage(loop).getValue();
  }

  private Optional<LoopSession> shown() {
    return Optional.ofNullable(workspace.selected().get())
        .map(document -> document.parent().orElse(document))
        .filter(LoopSession.class::isInstance)
        .map(LoopSession.class::cast)
        .filter(loop -> loop.connected().isPresent());
  }

  Next next() {
    List<LoopSession> live = live();
    if (live.isEmpty()) {
      return of(workspace.loops().isEmpty() ? Step.PROJECT : Step.CONNECT);
    }
    boolean surveyed =
        live.stream()
            .anyMatch(
                loop -> loop.ties().surveyed().get() != null || stage(loop) != Checks.Stage.NONE);
    Optional<LoopSession> shown = shown();
    return shown
        .flatMap(this::underWay)
        .or(
            () ->
                shown
                    .filter(
                        loop ->
                            (surveyed
                                    || loop.connected().orElseThrow().loops().stream()
                                            .filter(live::contains)
                                            .count()
                                        == 1)
                                && isUntested(loop))
                    .map(this::test))
        .or(() -> live.stream().flatMap(loop -> underWay(loop).stream()).findFirst())
        .orElseGet(
            () ->
                Surveys.of(workspace).isRunning().getValue()
                    ? surveying()
                    : surveyed ? pick() : of(Step.SURVEY));
  }

  private static boolean isUntested(LoopSession loop) {
    return stage(loop) == Checks.Stage.NONE && WizardFeature.suits(loop);
  }

  /** What a step's own button does, as far as the plant has come; empty if it is still ahead. */
  Optional<Runnable> action(Step step) {
    Next next = next();
    if (step == next.step) {
      return Optional.of(next.action);
    }
    return step.compareTo(Step.CONNECT) <= 0 || (step == Step.SURVEY && !live().isEmpty())
        ? Optional.of(of(step).action)
        : step == Step.PICK && next.step.compareTo(step) > 0
            ? Optional.of(pick().action)
            : Optional.empty();
  }

  private Next of(Step step) {
    Runnable action =
        switch (step) {
          case PROJECT -> command("openProject");
          case CONNECT -> this::connect;
          default -> command("survey");
        };
    return new Next(step, TEXT.get(step + ".hint"), TEXT.get(step + ".do"), action);
  }

  private Runnable command(String id) {
    return () ->
        workspace.features().stream()
            .flatMap(feature -> feature.actions().stream())
            .filter(action -> action.id().equals(id))
            .findFirst()
            .orElseThrow()
            .run();
  }

  /** The loops of a plant's first CPU that is offline, or else whatever a CPU holds. */
  private void connect() {
    workspace
        .feature(OnlineFeature.class)
        .goOnline(
            Outline.of(workspace).stream()
                .filter(
                    branch ->
                        branch.row() instanceof Row.Cpu && Caption.connection(branch).isEmpty())
                .findFirst()
                .map(Branch::loops)
                .orElse(List.of()));
  }

  private Next surveying() {
    return toOverview(Step.SURVEY, TEXT.get("SURVEY.running"));
  }

  private Next toOverview(Step step, String hint) {
    ProjectFeature projects = workspace.feature(ProjectFeature.class);
    return new Next(
        step,
        hint,
        projects.isOverview(workspace.selected().get()) ? "" : TEXT.get("overview"),
        projects::showOverview);
  }

  private Next pick() {
    return live().stream()
        .filter(loop -> Standing.needsTuning(loop) && isUntested(loop))
        .max(Comparator.comparingDouble(loop -> Standing.health(loop).orElseThrow().badness()))
        .map(
            loop ->
                new Next(
                    Step.PICK,
                    TEXT.get(
                        "PICK.hint", name(loop), Standing.health(loop).orElseThrow().verdict()),
                    TEXT.get("PICK.do", name(loop)),
                    () -> workspace.show(loop)))
        .orElseGet(() -> toOverview(Step.PICK, TEXT.get("PICK.none")));
  }

  private Next test(LoopSession loop) {
    Optional<LoopHealth> fault = Standing.health(loop).filter(LoopHealth::isFaulty);
    String hint =
        fault
            .filter(health -> !health.needsTuning())
            .map(LoopHealth::advice)
            .orElse(
                TEXT.get(
                    fault.filter(health -> health.has(Cause.TIGHT_TUNING)).isPresent()
                        ? "TEST.swinging"
                        : "TEST.hint",
                    name(loop)));
    return toWizard(Step.TEST, hint, loop);
  }

  private Next toWizard(Step step, String hint, LoopSession loop) {
    return new Next(
        step,
        hint,
        WizardFeature.isShown(loop) ? "" : TEXT.get("TEST.do"),
        () -> WizardFeature.show(loop));
  }

  /** Empty unless work on this loop has begun and is not finished. */
  private Optional<Next> underWay(LoopSession loop) {
    if (!loop.activity().get().isEmpty()) {
      return Optional.of(toWizard(Step.TEST, TEXT.get("TEST.running", name(loop)), loop));
    }
    return switch (stage(loop)) {
      case NONE ->
          Optional.of(toWizard(Step.APPLY, TEXT.get("APPLY.hint", name(loop)), loop))
              .filter(next -> WizardFeature.hasProposal(loop));
      case WAITING ->
          Optional.of(
              new Next(
                  Step.CHECK,
                  TEXT.get("CHECK.hint", name(loop)),
                  Checks.isShown(loop) ? "" : TEXT.get("CHECK.do"),
                  () -> Checks.show(loop)));
      case CHECKED ->
          Optional.of(
              new Next(
                  Step.REPORT,
                  TEXT.get("REPORT.hint", name(loop)),
                  TEXT.get("REPORT.do"),
                  () -> Checks.saveReport(loop)));
      case REPORTED -> Optional.empty();
    };
  }

  private static String name(LoopSession loop) {
    return loop.loop().get().name();
  }
}
