package loopdesk.app.tuning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.trend.RecorderFeature;
import loopdesk.app.ui.Latest;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.check.Conclusion;
import loopdesk.core.check.Earlier;
import loopdesk.core.check.Expectation;
import loopdesk.core.check.Outcome;
import loopdesk.core.check.SetpointResponse;
import loopdesk.core.check.Watch;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.Oscillation;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Placement;
import loopdesk.core.report.Checked;
import loopdesk.core.report.LoopReport;
import loopdesk.core.report.Units;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.trend.Archive;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;

/**
 * One set of parameters on trial: the watch on its loop, and what that has seen. FX thread only.
 */
final class Check {
  private static final Texts TEXT = Texts.of("check");
  private static final long LOOK_MILLIS = 500;

  final LoopSession loop;

  /** Null if the parameters are no proposal of ours. */
  final @Nullable Applied applied;

  final ObjectProperty<Checks.Stage> stage = new SimpleObjectProperty<>(Checks.Stage.WAITING);
  final ObjectProperty<Outcome> outcome =
      new SimpleObjectProperty<>(Outcome.without(Conclusion.WAITING));
  final ObjectProperty<@Nullable SetpointResponse> before = new SimpleObjectProperty<>();

  /** The newest samples, while there is no response to show. */
  final ObjectProperty<@Nullable Recording> recent = new SimpleObjectProperty<>();

  private final Workspace workspace;
  private final String cpu;
  private final Location location;
  private final Instance values;
  private final Map<Variable, Double> parameters;
  private final Latest judge;
  private final @Nullable LoopHealth surveyed;
  private Watch watch;
  private boolean closed;

  Check(LoopSession loop, @Nullable Applied applied) {
    this.loop = loop;
    this.applied = applied;
    workspace = loop.workspace();
    surveyed = applied == null ? null : loop.ties().health().get();
    cpu = loop.connected().orElseThrow().plc().name();
    location = loop.location();
    values = applied == null ? loop.actual().copy() : applied.now();
    parameters = new LinkedHashMap<>(block().map(TunedBlock::parameters).orElse(Map.of()));
    judge = new Latest(workspace.jobs());
    if (applied != null) {
      parameters.putAll(Change.targets(applied.changes()));
      findBefore(applied);
    }
    watch = newWatch();
    begin();
  }

  private Optional<TunedBlock> block() {
    return TunedBlock.find(values);
  }

  Optional<Expectation> expectation() {
    return Optional.ofNullable(applied)
        .map(last -> Expectation.of(last.result().proposal().comparison()));
  }

  private Watch newWatch() {
    return new Watch(parameters, expectation().orElse(null));
  }

  private void begin() {
    follow();
    lookSoon(watch, 0);
  }

  /** Forgets the verdict, and waits for another step. */
  void again() {
    watch.close();
    watch = newWatch();
    outcome.set(Outcome.without(Conclusion.WAITING));
    stage.set(Checks.Stage.WAITING);
    begin();
  }

  /** Reads the loop while it is where the parameters were put. */
  void follow() {
    watch.close();
    if (stage.get() == Checks.Stage.WAITING && isAtItsPlace()) {
      watch.start(loop.port().orElseThrow());
    }
  }

  boolean isAtItsPlace() {
    return loop.location().equals(location)
        && loop.connected().filter(open -> open.plc().name().equals(cpu)).isPresent();
  }

  /** Whether the loop is seen to have other parameters by now. */
  boolean isOutdated() {
    return isAtItsPlace() && loop.live().get() != null && !Watch.holds(loop.actual(), parameters);
  }

  private void lookSoon(Watch on, long seen) {
    CompletableFuture.delayedExecutor(LOOK_MILLIS, TimeUnit.MILLISECONDS, Platform::runLater)
        .execute(() -> look(on, seen));
  }

  private void look(Watch on, long seen) {
    long count = on.count();
    if (closed || !on.equals(watch)) {
      return;
    } else if (count == seen) {
      lookSoon(on, seen);
      return;
    }
    judge.run(
        () -> Map.entry(on.outcome(), on.recent()),
        found -> {
          if (!closed && on.equals(watch)) {
            recent.set(found.getValue());
            outcome.set(found.getKey());
            if (found.getKey().isFinal()) {
              conclude();
            } else {
              lookSoon(on, count);
            }
          }
        },
        failure -> {
          on.close();
          workspace.dialogs().error(TEXT.get("title"), failure);
        });
  }

  private void conclude() {
    watch.close();
    stage.set(Checks.Stage.CHECKED);
    workspace.say(
        TEXT.get("said", loop.loop().get().name(), outcome.get().conclusion().headline()));
  }

  /** In the loop's trend, or else in the recording that it was tuned from. */
  private void findBefore(Applied last) {
    Optional<Archive> archive =
        workspace.feature(RecorderFeature.class).live(loop).flatMap(live -> live.trend().archive());
    Placement place = loop.loop().get().placement();
    String name =
        loop.simulator().stream()
            .flatMap(simulated -> simulated.scenario().blocks().stream())
            .filter(block -> block.location().equals(location))
            .map(Scenario.Placed::name)
            .findFirst()
            .orElse("");
    workspace
        .jobs()
        .run(
            TEXT.get("title"),
            progress ->
                archive
                    .flatMap(trend -> Earlier.in(trend, place, name, last.old()))
                    .or(
                        () ->
                            Earlier.in(
                                last.result().fitted().recording(), TunedBlock.of(last.old()))),
            found -> before.set(found.orElse(null)));
  }

  Units units() {
    String unit = loop.loop().get().unit();
    Function<Role, String> of =
        role -> loop.type().role(role).map(variable -> variable.unit().symbol(unit)).orElse("");
    return new Units(of.apply(Role.OUTPUT), of.apply(Role.PROCESS_VALUE));
  }

  Checked checked() {
    return new Checked(before.get(), outcome.get(), block().orElse(null), units(), routine());
  }

  private List<String> routine() {
    LoopHealth found = surveyed;
    if (found == null) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of(TEXT.get("routine.before", found.verdict())));
    Oscillation cycle = found.oscillation();
    if (cycle != null) {
      DoubleFunction<String> shown =
          size -> (Numbers.show(size, 2) + " " + units().output()).strip();
      lines.add(
          TEXT.get(
              "routine.swung", shown.apply(cycle.size()), Numbers.showSeconds(cycle.period())));
      Optional.of(watch)
          .filter(any -> outcome.get().isFinal())
          .flatMap(Watch::calm)
          .ifPresent(
              calm ->
                  lines.add(
                      TEXT.get(
                          "routine.after",
                          shown.apply(calm.swing()),
                          Numbers.showSeconds(Math.rint(calm.seconds())))));
    }
    return lines;
  }

  void saveReport() {
    Texts facts = Texts.of("report");
    String state =
        facts.get(applied == null ? "fact.foundIn" : "fact.applied", cpu + ", " + location);
    LoopReport report =
        new LoopReport(
            loop.loop().get(), isOutdated() ? facts.get("fact.outdated", state) : state, checked());
    String name = loop.loop().get().name();
    Outcome reported = outcome.get();
    Supplier<String> html =
        applied == null
            ? () -> report.html(block().orElse(null))
            : () -> report.html(applied.result().report(name, cpu));
    if (ReportFile.save(workspace, name, html) && reported.isFinal()) {
      stage.set(Checks.Stage.REPORTED);
    }
  }

  void close() {
    closed = true;
    watch.close();
  }
}
