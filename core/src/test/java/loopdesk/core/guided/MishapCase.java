package loopdesk.core.guided;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Mode;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Role;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.generic.Generic;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.Recording;
import loopdesk.core.write.Forecast;
import loopdesk.core.write.Mismatch;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.Restoration;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WayBack;
import loopdesk.core.write.WritePlan;
import loopdesk.core.write.Written;

/**
 * One test or plan on one block, with one mishap at a seeded instant, and what must hold after it.
 * The oracle is the simulator's own memory and the log of what reached it.
 */
final class MishapCase {
  enum Mishap {
    CUT,
    BUSY,
    KILL,
    SWAP,
    RELOAD,
    /** On a CPU that gives no block info. */
    UNSEEN_RELOAD,
    STOP,
    OPERATOR,
    PROGRAM,
    SLEEP,
    ABORT,
    NONE
  }

  /** A job on a block, with the times of its writes and its fits when nothing happens. */
  record Subject(
      MishapPlant plant,
      MishapJob job,
      List<Long> writeTimes,
      TreeMap<Integer, Identification> fits) {

    BlockType type() {
      return plant.type();
    }

    /** Up to the mishap every run records the same, so the fits are made once. */
    Identification identify(Recording recording) {
      Map.Entry<Integer, Identification> known = fits.floorEntry(recording.size() + 8);
      if (known == null || known.getKey() < recording.size() - 8) {
        fits.put(recording.size(), Identifier.identify(recording));
        return fits.get(recording.size());
      }
      return known.getValue();
    }

    @Override
    public String toString() {
      return job + " on " + plant;
    }
  }

  private final Subject subject;
  private final Random random;
  private final Path folder;
  final Mishap mishap;
  private final SimulatedCpu cpu;
  private final UnrulyCpu link;
  private final LoopPort truth;
  private final Operation operation;
  private final PlanWriter writer;
  private final Map<Variable, Double> theirs = new LinkedHashMap<>();
  private final List<UnrulyCpu.Write> writes = new ArrayList<>();
  private Instance before;
  private long struckAt = Long.MAX_VALUE;
  private int writesBeforeMishap = Integer.MAX_VALUE;
  private long decidedAt = Long.MAX_VALUE;
  private String notes = "";
  private TestRun run;
  private Written written;
  private WritePlan plan;

  /** How the loop was left, or "refused" or "killed". */
  String outcome;

  MishapCase(Subject subject, Mishap mishap, long seed, Path folder) {
    this.subject = subject;
    this.mishap = mishap;
    this.folder = folder;
    random = new Random(new SplittableRandom(seed).nextLong());
    cpu = subject.plant.start().get();
    link = new UnrulyCpu(cpu);
    link.tells = mishap != Mishap.UNSEEN_RELOAD;
    truth = new LoopPort(cpu, subject.plant.place().apply(cpu));
    operation = subject.type().operation();
    writer = new PlanWriter(Journal.NONE, RestorePoints.in(folder));
  }

  /** Every job on every block that it applies to. Each runs once undisturbed, and must end well. */
  static List<Subject> subjects(Path folder) {
    return subjects(folder, MishapPlant.simulated());
  }

  static List<Subject> subjects(Path folder, List<MishapPlant> plants) {
    List<Subject> all = new ArrayList<>();
    for (MishapPlant plant : plants) {
      for (MishapJob job : MishapJob.values()) {
        subject(folder, plant, job).ifPresent(all::add);
      }
    }
    return all;
  }

  /** Empty if the job does not apply. */
  static Optional<Subject> subject(Path folder, MishapPlant plant, MishapJob job) {
    Subject subject = new Subject(plant, job, new ArrayList<>(), new TreeMap<>());
    MishapCase calm = new MishapCase(subject, Mishap.NONE, 0, folder);
    if (!calm.run()) {
      return Optional.empty();
    }
    calm.link.writes.forEach(write -> subject.writeTimes.add(write.nanos()));
    assertThat(calm.run == null ? calm.written.isComplete() : calm.ending() == Ending.Cause.DONE)
        .as(calm.toString())
        .isTrue();
    return Optional.of(subject);
  }

  /** The case that a seed stands for. */
  static MishapCase of(List<Subject> subjects, int seed, Path folder) {
    // The seeds go through all pairs of a subject and a mishap in turn.
    int kinds = Mishap.values().length - 1;
    Subject subject = subjects.get(seed % subjects.size());
    Mishap mishap = Mishap.values()[(seed / subjects.size() + seed % subjects.size()) % kinds];
    return new MishapCase(subject, mishap, seed, folder);
  }

  /** False if the job does not apply to the block. */
  boolean run() {
    if (!subject.job.prepare(cpu, truth)) {
      return false;
    }
    before = truth.read();
    Plc.Subscription timer = schedule();
    try {
      work();
    } catch (UnrulyCpu.Killed e) {
      outcome = "killed";
    } catch (JobException nothingSent) {
      assertThat(link.writes)
          .as("Writes of a job that was refused: %s", nothingSent.getMessage())
          .isEmpty();
      outcome = "refused";
    }
    timer.close();
    writes.addAll(link.writes);
    checkReport();
    recover();
    checkWrites();
    checkEndState();
    return true;
  }

  /** Half of the mishaps come close to a write, where there is most to go wrong. */
  private Plc.Subscription schedule() {
    if (mishap == Mishap.NONE) {
      return () -> {};
    }
    List<Long> times = subject.writeTimes;
    long last =
        times.get(times.size() - 1)
            + (subject.job.kind != null && subject.job.kind.isTuners()
                ? 40_000_000_000L
                : 300_000_000L);
    long at =
        random.nextBoolean()
            ? times.get(random.nextInt(times.size())) + (long) (random.nextDouble() * 6e8 - 3e8)
            : cpu.nanos() + (long) (random.nextDouble() * (last - cpu.nanos()));
    Runnable due =
        () -> {
          if (struckAt == Long.MAX_VALUE && cpu.nanos() >= at) {
            strike();
          }
        };
    return cpu.every(Duration.ofMillis(50), due);
  }

  private void work() {
    LoopPort port = new LoopPort(link, truth.placement());
    if (subject.job.kind == null) {
      plan = subject.job.plan(port);
      // The user thinks.
      cpu.advance(Duration.ofMillis(100));
      written = writer.run(plan);
      outcome =
          written
              .aftermath()
              .map(each -> each.state().name())
              .orElse(written.isComplete() ? "written" : "reported");
      return;
    }
    Experiment experiment =
        subject
            .job
            .order(subject.type())
            .plan(new Readiness(before, CpuMode.RUN, Set.of(), false), subject::identify);
    run =
        TestRun.start(
            port,
            writer,
            experiment,
            link.wall(),
            phase -> decidedAt = phase.equals("Restoring") ? cpu.nanos() : decidedAt);
    for (int i = 0; i < 30_000 && !run.result().isDone() && !link.isDead(); i++) {
      cpu.advance(Duration.ofMillis(50));
    }
    assertThat(run.result().isDone() || link.isDead()).as("The test has ended").isTrue();
    outcome = link.isDead() ? "killed" : run.aftermath().orElseThrow().state().name();
  }

  private void strike() {
    struckAt = cpu.nanos();
    writesBeforeMishap = link.writes.size();
    switch (mishap) {
      case CUT, BUSY, KILL, SWAP ->
          link.strike(
              UnrulyCpu.Blow.valueOf(mishap.name()), random.nextInt(8), random.nextBoolean());
      case RELOAD, UNSEEN_RELOAD -> cpu.reload(reloadedDb());
      case STOP -> cpu.setMode(CpuMode.STOP);
      case OPERATOR -> interfere().forEach(truth::write);
      case PROGRAM -> {
        Map<Variable, Double> held = interfere();
        held.forEach(truth::write);
        cpu.every(Duration.ofMillis(50), () -> held.forEach(truth::write));
      }
      case SLEEP -> link.sleep(Duration.ofSeconds(run == null ? 0 : 30));
      case ABORT -> Optional.ofNullable(run).ifPresent(TestRun::abort);
      case NONE -> {}
    }
  }

  /** The loop's own or, if the CPU shows it, half of the time the one that has the parameters. */
  private int reloadedDb() {
    int own = truth.location().db();
    int other = truth.place(MishapJob.parameters(before).keySet().iterator().next()).db();
    return other != own && mishap == Mishap.RELOAD && random.nextBoolean() ? other : own;
  }

  /** The settings that the block changes itself. */
  private Set<Variable> ownWrites(Instance now) {
    return ControllerProfile.find(subject.type())
        .map(profile -> profile.ownWrites().between(now, now))
        .orElse(Set.of());
  }

  /** Values that differ from those in the block, and so can be seen at all. */
  private Map<Variable, Double> interfere() {
    Instance now = truth.read();
    Map<Variable, Double> values = new LinkedHashMap<>();
    int what = random.nextInt(5);
    if (what == 0 || what == 1) {
      values.putAll(operation.switchTo(now, !now.isManual()));
      values.keySet().removeIf(variable -> !operation.isSwitch(variable));
    }
    if (what == 1 || what == 2) {
      operation
          .manualValue()
          .filter(manual -> now.isManual() || !ownWrites(now).contains(manual.variable()))
          .ifPresent(manual -> values.put(manual.variable(), 3 * QuickLoops.scale(subject.type())));
    }
    // A block undoes a setpoint step that comes together with the start of its own tuner.
    boolean undone =
        subject.job == MishapJob.OWN_TUNER
            && link.writes.size() == 1
            && cpu.nanos() - link.writes.get(0).nanos() < 300_000_000L;
    // One that is about to go into automatic replaces it before any reading can show it.
    undone |=
        !operation.followed().test(now)
            && !now.isManual()
            && subject
                .type()
                .role(Role.SETPOINT)
                .filter(Forecast.setOnLeavingManual(before)::contains)
                .isPresent();
    if (what == 3 && !undone) {
      subject
          .type()
          .role(Role.SETPOINT)
          .ifPresent(setpoint -> values.put(setpoint, 44 * QuickLoops.scale(subject.type())));
    }
    if (what == 4) {
      // Nobody can tell whose a tuner's sets are, if they change in the same reading as its gain.
      values.put(
          Tuner.in(subject.type())
              .filter(any -> subject.job.kind != null)
              .map(tuner -> tuner.minStep)
              .orElseGet(() -> MishapJob.parameters(now).keySet().iterator().next()),
          0.625);
    }
    Change.to(now, values).forEach(change -> theirs.put(change.variable(), change.to()));
    return values;
  }

  private Ending.Cause ending() {
    return run.result().join().ending().cause();
  }

  private boolean hasPoint() {
    return !writer.points().all(link.name()).isEmpty();
  }

  private boolean isReloaded() {
    return struckAt != Long.MAX_VALUE
        && (mishap == Mishap.RELOAD || mishap == Mishap.UNSEEN_RELOAD);
  }

  private boolean operatorHasTaken() {
    return theirs.keySet().stream().anyMatch(operation::isOperators);
  }

  private void checkReport() {
    if (!outcome.equals("killed")) {
      assertThat(hasPoint())
          .as("A restore point is left just if the report says so")
          .isEqualTo(outcome.equals("PENDING"));
    }
    if (outcome.equals("UNTOUCHED")) {
      assertThat(link.writes).as("Writes to a loop that is said to be untouched").isEmpty();
    }
    if (outcome.equals("RELOADED")) {
      assertThat(isReloaded()).as("The DB has been reloaded, as is said").isTrue();
    }
    // Nobody knows a GENERIC's initial values, so without block info a reload looks like an
    // operator.
    boolean likeAnOperator = isReloaded() && !link.tells && subject.type().equals(Generic.TYPE);
    if (outcome.equals("YIELDED") && !likeAnOperator) {
      assertThat(theirs).as("What others are said to have changed").isNotEmpty();
    }
    if (mishap == Mishap.BUSY || mishap == Mishap.ABORT || mishap == Mishap.SLEEP) {
      assertThat(outcome).as("A loop is put back while the link lives").isNotEqualTo("PENDING");
    }
    if (run != null && !link.isDead()) {
      checkEnding();
    }
    if (written != null) {
      checkResults();
    }
  }

  private void checkEnding() {
    Set<Ending.Cause> fitting =
        switch (mishap) {
          case NONE, BUSY -> Set.of();
          case CUT, SWAP, KILL -> Set.of(Ending.Cause.LINK_LOST);
          case RELOAD, UNSEEN_RELOAD, OPERATOR, PROGRAM -> Set.of(Ending.Cause.INTERFERENCE);
          case STOP -> Set.of(Ending.Cause.CPU_STOP, Ending.Cause.FAILED);
          case SLEEP -> Set.of(Ending.Cause.FAILED);
          case ABORT -> Set.of(Ending.Cause.ABORTED);
        };
    // A tuner that starts a moment later may by itself find no model.
    if (mishap != Mishap.NONE
        && run.result().join().ending().message().startsWith("The tuner found no model")) {
      return;
    }
    if (ending() != Ending.Cause.DONE) {
      assertThat(ending())
          .as("The cause that is given for %s", mishap == Mishap.NONE ? this : "it")
          .isIn(fitting);
      return;
    }
    assertThat(outcome).as("The loop after a complete test").isIn("RESTORED", "KEPT", "YIELDED");
    boolean unseen = (mishap == Mishap.OPERATOR || mishap == Mishap.PROGRAM) && theirs.isEmpty();
    boolean disturbs = !fitting.isEmpty() && mishap != Mishap.SWAP && !unseen;
    if (disturbs && !subject.writeTimes.isEmpty()) {
      assertThat(struckAt)
          .as("When a test that is called complete was disturbed")
          .isGreaterThan(Math.min(decidedAt, cpu.nanos()) - 2_000_000_000L);
    }
  }

  private void checkResults() {
    List<WriteResult> all =
        Stream.concat(written.results().stream(), written.detours().stream()).toList();
    for (UnrulyCpu.Write write : link.writes) {
      assertThat(all)
          .as("The report of %s", write)
          .anyMatch(result -> truth.place(result.change().variable()).equals(write.address()));
    }
    Instance now = truth.read();
    for (WriteResult result : written.results()) {
      Variable variable = result.change().variable();
      if (variable.kind() == Kind.COMMAND) {
        assertThat(
                result.outcome() == WriteResult.Outcome.UNKNOWN
                    || !now.bool(variable)
                    || result.detail().contains("may still be set"))
            .as("%s is not left set in silence", variable)
            .isTrue();
        assertThat(
                !result.confirmed()
                    || !theirs.isEmpty()
                    || isReloaded()
                    || ControllerProfile.of(subject.type())
                        .commands()
                        .loading()
                        .orElseThrow()
                        .inForce()
                        .test(now))
            .as("What is confirmed is in force")
            .isTrue();
      } else if (!theirs.containsKey(variable)
          && !isReloaded()
          && !operation.isManualValue(variable)) {
        if (result.confirmed()) {
          assertThat(now.get(variable))
              .as("Confirmed: %s", variable)
              .isEqualTo(result.change().to());
        } else if (result.outcome() == WriteResult.Outcome.REJECTED && !hasPoint()) {
          assertThat(now.get(variable))
              .as("Rejected: %s", variable)
              .isEqualTo(before.get(variable));
        }
      }
    }
  }

  /**
   * As the user would, later and on a new connection. Sometimes an operator has been there first.
   */
  private void recover() {
    releaseClaimsOfTheDead();
    if (!hasPoint()) {
      return;
    }
    Instance stopped = truth.read();
    cpu.setMode(CpuMode.RUN);
    cpu.advance(Duration.ofSeconds(2));
    if (mishap == Mishap.STOP) {
      // Some blocks go into manual at a warm restart. That is then not ours to take back.
      Change.between(stopped, truth.read(), operation::isSwitch)
          .forEach(change -> theirs.put(change.variable(), change.to()));
      writesBeforeMishap = writes.size();
    }
    if (theirs.isEmpty() && !isReloaded() && random.nextInt(4) == 0) {
      writesBeforeMishap = writes.size();
      interfere().forEach(truth::write);
      // Where nobody knows whether a switch was sent, neither of its positions tells anything.
      JsonNode sent = Json.read(folder.resolve(folder.toFile().list()[0])).path("sent");
      if (theirs.keySet().stream()
          .anyMatch(variable -> variable.type() == S7Type.BOOL && sent.has(variable.name()))) {
        writesBeforeMishap = Integer.MAX_VALUE;
      }
    }
    for (int i = 0; i < 100 && operatorHasTaken() && truth.read().mode() == Mode.TUNING; i++) {
      cpu.advance(Duration.ofSeconds(10));
    }
    UnrulyCpu again = link.reconnect();
    WayBack point = writer.points().abandoned(again).get(0);
    try {
      Restoration restoration = Restoration.of(again, point, writer);
      notes = String.join(" ", restoration.notes());
      Written restored = restoration.run();
      assertThat(link.isSwapped()).as("Restored to another station").isFalse();
      assertThat(
              restored.aftermath().orElseThrow().needsAttention()
                  && truth.read().mode() != Mode.TUNING)
          .as("Restoring fails: %s", restored)
          .isFalse();
    } catch (Mismatch refused) {
      assertThat(link.isSwapped() || isReloaded()).as(refused.getMessage()).isTrue();
    }
    writer.points().forget(again, point);
    writes.addAll(again.writes);
  }

  /** The system does this for a process that has died. */
  private void releaseClaimsOfTheDead() {
    try {
      for (String name : link.isDead() ? List.of("CHANNELS", "HOLDERS") : List.<String>of()) {
        var field = Class.forName("loopdesk.core.write.Claim").getDeclaredField(name);
        field.setAccessible(true);
        if (((Map<?, ?>) field.get(null)).remove(Path.of(folder + ".lock"))
            instanceof FileChannel channel) {
          channel.close();
        }
      }
    } catch (ReflectiveOperationException | IOException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private void checkWrites() {
    assertThat(link.wroteToStranger).as("Another station is written to").isFalse();
    if (subject.job == MishapJob.OUT_OF_MANUAL && !writes.isEmpty() && mishap == Mishap.NONE) {
      assertThat(operation.switches())
          .as("The loop leaves manual before it has its new parameters")
          .noneMatch(each -> truth.place(each.bit()).equals(writes.get(0).address()));
    }
    for (int i = 0; i < writes.size(); i++) {
      UnrulyCpu.Write write = writes.get(i);
      Variable variable =
          subject.type().variables().stream()
              .filter(
                  each ->
                      truth.placement().obstacle(each).isEmpty()
                          && truth.place(each).equals(write.address()))
              .findFirst()
              .orElseThrow();
      assertThat(operation.signals().contains(variable) && write.value() != 0)
          .as("A motor is started by %s", variable)
          .isFalse();
      if (i >= writesBeforeMishap) {
        assertThat(isReloaded()).as("%s is written after a reload", variable).isFalse();
        assertThat(operatorHasTaken() && operation.isOperators(variable))
            .as("%s is written after the operator has set %s", variable, theirs)
            .isFalse();
        if (theirs.containsKey(variable)) {
          assertThat(
                  truth
                      .placement()
                      .binding(variable)
                      .map(binding -> binding.fromSource(variable, write.value()))
                      .orElse(write.value()))
              .as("What is written over the operator's %s", variable)
              .isEqualTo(theirs.get(variable));
        }
      }
    }
  }

  private void checkEndState() {
    assertThat(hasPoint()).isFalse();
    if (link.isSwapped()
        || isReloaded()
        || outcome.equals("KEPT")
        || (run == null && subject.job != MishapJob.THROUGH_MANUAL)) {
      return;
    }
    Instance now = truth.read();
    ControllerProfile profile = ControllerProfile.of(subject.type());
    Set<Variable> blocks = ownWrites(now);
    Set<Variable> results =
        Tuner.in(subject.type())
            .map(tuner -> Set.copyOf(tuner.profile().results()))
            .orElse(Set.of());
    Map<Variable, Double> planned = plan == null ? Map.of() : Change.targets(plan.changes());
    List<Change> left =
        Change.between(before, now, each -> each.kind().isSetting() || results.contains(each))
            .stream()
            .filter(
                change ->
                    !blocks.contains(change.variable()) && !theirs.containsKey(change.variable()))
            // A load that has been sent puts the planned set in force.
            .filter(
                change ->
                    profile
                        .commands()
                        .loading()
                        .filter(
                            loading ->
                                plan != null
                                    && loading.active().contains(change.variable())
                                    && writes.stream()
                                        .anyMatch(
                                            write ->
                                                write
                                                    .address()
                                                    .equals(truth.place(loading.command()))))
                        .isEmpty())
            .filter(change -> !(operatorHasTaken() && operation.isOperators(change.variable())))
            // A setpoint that the block has moved while nobody watched is named, and left to the
            // user.
            .filter(
                change ->
                    !(change.variable().equals(profile.setpoint())
                        && (operatorHasTaken() || notes.contains(change.variable() + " is"))
                        && Forecast.setOnLeavingManual(before).contains(change.variable())))
            .filter(
                change ->
                    !Change.same(planned.getOrDefault(change.variable(), Double.NaN), change.to()))
            .toList();
    assertThat(left).as("What has not been put back").isEmpty();
    if (!operatorHasTaken()) {
      assertThat(now.mode()).as("The mode").isEqualTo(before.mode());
    }
  }

  @Override
  public String toString() {
    return subject
        + ", "
        + mishap
        + " at "
        + struckAt / 1e9
        + " s "
        + theirs
        + ": "
        + outcome
        + ", "
        + (run != null && run.result().isDone() ? run.result().join() : written)
        + "\n"
        + link.writes.stream()
            .map(write -> write.nanos() / 1e9 + " " + write.address() + "=" + (float) write.value())
            .limit(40)
            .collect(Collectors.joining(", "));
  }
}
