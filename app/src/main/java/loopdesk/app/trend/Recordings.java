package loopdesk.app.trend;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Role;
import loopdesk.core.plc.Plc;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.ScenarioTap;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.trend.RecorderSettings;
import loopdesk.core.trend.RecorderSettings.Curve;
import loopdesk.core.trend.Tap;
import loopdesk.core.trend.Taps;
import org.controlsfx.control.CheckListView;

/**
 * Starts the live trends: that of a loop on a CPU, that of a simulator, and one of several loops.
 */
final class Recordings {
  private static final Texts TEXT = Texts.of("recorder");
  private static final long SIMULATED_PERIOD = 100;

  private Recordings() {}

  private static Taps.Member member(LoopSession loop, String name) {
    return new Taps.Member(
        loop.connected().orElseThrow().plc(),
        Tap.Watched.of(name, loop.loop().get().placement(), loop.loop().get().unit()));
  }

  private static List<Curve> curves(List<String> signals) {
    return signals.stream().map(Curve::of).toList();
  }

  /** What a simulator's trend calls this loop's process variable; empty for any other loop. */
  static String processSignal(LoopSession loop) {
    return placed(loop)
        .flatMap(block -> loop.type().role(Role.PROCESS_VALUE).map(block::nameOf).stream())
        .findFirst()
        .orElse("");
  }

  /** The same, for each of its usual curves. */
  static List<String> usualSignals(LoopSession loop) {
    return placed(loop)
        .flatMap(block -> RecorderSettings.usualVariables(loop.type()).stream().map(block::nameOf))
        .toList();
  }

  private static Stream<Scenario.Placed> placed(LoopSession loop) {
    return loop.simulator().stream()
        .flatMap(cpu -> cpu.scenario().blocks().stream())
        .filter(block -> block.location().equals(loop.location()));
  }

  /** It pauses while the loop is offline, and its settings go into the loop's file. */
  static LiveTrend of(LoopSession loop) {
    Supplier<Taps> taps = () -> new Taps(List.of(member(loop, "")));
    RecorderSettings stored = loop.loop().get().recorder();
    LiveTrend live =
        new LiveTrend(
            loop.workspace(),
            loop.loop().get().name(),
            stored.curves().isEmpty() ? stored.withCurves(curves(taps.get().usual())) : stored,
            false);
    Runnable follow = () -> live.setTaps(loop.isOnline() ? taps.get() : null);
    loop.lifetime().watch(loop.connection(), follow);
    loop.lifetime()
        .watch(
            live.trend().settings,
            () -> loop.update(now -> now.withRecorder(live.trend().settings.get())));
    loop.lifetime()
        .watch(
            loop.workspace().selectedLoop(),
            () ->
                loop.workspace()
                    .loop()
                    .filter(shown -> shown.connected().equals(loop.connected()))
                    .ifPresent(shown -> live.setHiddenAmong(hiddenAmong(loop, shown))));
    follow.run();
    return live;
  }

  /** How many trends on a loop's link are out of sight, if its own is one of them. */
  private static int hiddenAmong(LoopSession loop, LoopSession shown) {
    return loop.equals(shown) || !loop.activity().get().isEmpty()
        ? 0
        : (int)
            loop.connected().stream()
                .flatMap(connection -> connection.loops().stream())
                .filter(each -> !each.equals(shown))
                .filter(each -> each.lifetime().find(TrendPane.class).isPresent())
                .count();
  }

  /**
   * The simulator is held until the archive is open, so that its first moments are in the trend.
   */
  static LiveTrend of(Workspace workspace, SimulatedCpu cpu) {
    Scenario scenario = cpu.scenario();
    long window = Math.max(60_000, scenario.duration().toMillis());
    LiveTrend live =
        new LiveTrend(
            workspace,
            scenario.title(),
            new RecorderSettings(
                Math.min(60_000, SIMULATED_PERIOD * Math.max(1, window / 3_600_000)),
                window,
                false,
                curves(ScenarioTap.usualSignals(scenario))),
            true);
    CompletableFuture<Boolean> ready =
        new CompletableFuture<Boolean>().completeOnTimeout(false, 10, TimeUnit.SECONDS);
    Plc.Subscription hold = cpu.every(Duration.ofHours(1), ready::join);
    live.setTaps(
        new Taps(
            scenario.blocks().stream()
                .map(block -> new Taps.Member(cpu, ScenarioTap.watched(scenario, block)))
                .toList()));
    live.later(
        () -> {
          hold.close();
          ready.complete(true);
        });
    return live;
  }

  /**
   * Asks which of the loops that are online go into one archive. It stops when one of their CPUs is
   * left.
   */
  static Optional<LiveTrend> ofSeveral(Workspace workspace) {
    CheckListView<LoopSession> list =
        Ui.checkList(
            workspace.loops().stream().filter(LoopSession::isOnline).toList(),
            loop ->
                loop.loop().get().name()
                    + "  ·  "
                    + loop.location()
                    + "  ·  "
                    + loop.connected().map(on -> on.plc().name()).orElse(""));
    list.setPrefSize(520, 280);
    List<LoopSession> chosen = list.getCheckModel().getCheckedItems();
    if (!workspace
            .dialogs()
            .form(
                TEXT.title("recordSeveral"),
                "recorder",
                list,
                TEXT.get("startOrStop.short"),
                () -> {})
        || chosen.isEmpty()) {
      return Optional.empty();
    }
    Set<String> names = new HashSet<>();
    List<Taps.Member> members = new ArrayList<>();
    for (LoopSession loop : chosen) {
      String name = loop.loop().get().name();
      members.add(
          member(
              loop,
              names.add(name.toLowerCase(Locale.ROOT)) ? name : name + " " + (members.size() + 1)));
    }
    Taps taps = new Taps(members);
    LiveTrend live =
        new LiveTrend(
            workspace,
            TEXT.get("several", members.size()),
            RecorderSettings.USUAL.withCurves(curves(taps.usual())),
            false);
    chosen.stream()
        .flatMap(loop -> loop.connected().stream())
        .distinct()
        .forEach(
            connection -> {
              connection.lifetime().guard(live::mayClose);
              connection.lifetime().onClose(() -> live.setTaps(null));
            });
    live.setTaps(taps);
    return Optional.of(live);
  }
}
