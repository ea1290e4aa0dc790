package loopdesk.core.write;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFolders;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.CpuMode;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.PlcException;
import loopdesk.core.plc.Priority;
import loopdesk.core.plc.WriteResult;
import loopdesk.core.profile.ControllerProfile;
import org.jspecify.annotations.Nullable;

/** Runs the plans that a user has agreed to. Every method blocks. */
@Internal
public record PlanWriter(Journal journal, RestorePoints points) {
  private static final Texts TEXT = Texts.of("write");

  /** The journal and the restore points that the window and the commands share. */
  public static PlanWriter in(UserFolders folders) {
    return new PlanWriter(
        Journal.in(folders.state()), RestorePoints.in(RestorePoints.folderOf(folders)));
  }

  public static void requireUnlocked(Plc plc) {
    if (!plc.isWritable()) {
      throw new PlcException(Fault.READ_ONLY, Texts.of("plc").get("readOnly"));
    }
  }

  /**
   * After the first write that fails, the rest are not sent.
   *
   * @throws JobException if nothing was sent; a {@link Mismatch} if the CPU is not as it was
   *     planned
   */
  public Written run(WritePlan plan) {
    LoopPort port = plan.port();
    requireUnlocked(port.plc());
    // Whoever operates the loop always may, and thereby ends a test.
    boolean operates =
        plan.asked().keySet().stream()
            .allMatch(
                each -> each.kind() == Kind.OPERATING || port.type().operation().isOperators(each));
    if (!operates && points.isClaimed(port.plc(), port.location())) {
      throw new JobException(TEXT.get("claimed"), null);
    }
    plan.changes().stream()
        .flatMap(change -> port.placement().obstacle(change).stream())
        .findFirst()
        .ifPresent(
            reason -> {
              throw new JobException(reason);
            });
    return run(plan, watched(plan));
  }

  private Written run(WritePlan plan, Set<Variable> watched) {
    // On a route the loop is without control, as in a test.
    LoopPort port =
        plan.route() == Route.THROUGH_MANUAL ? plan.port().at(Priority.TEST) : plan.port();
    Custody custody = new Custody(port, plan.destination, journal, new Ledger(plan.seen, watched));
    Instance now = custody.look();
    if (!custody.news().isEmpty()) {
      Variable wired = movingByItself(custody);
      // On the way out of manual, a manual value that the program moves is of no concern.
      return plan.seen.isManual()
              && !plan.asked().containsKey(wired)
              && plan.seen.type().operation().isManualValue(wired)
          ? run(
              plan,
              watched.stream().filter(each -> !each.equals(wired)).collect(Collectors.toSet()))
          : unsendable(plan, wired);
    }
    Forecast fresh = plan.forecastFrom(now);
    if (fresh.jumps() && fresh.jump() > 1.25 * plan.forecast().jump() + Forecast.NOTICEABLE) {
      throw new Mismatch(Mismatch.Reason.VALUE, TEXT.get("outputMoved"));
    }
    if (plan.route() == Route.THROUGH_MANUAL) {
      return throughManual(plan, custody, now);
    }
    Sequence sequence = new Sequence(custody, Sequence.Purpose.PLAN, plan.wayIn(now), any -> true);
    sequence.complete();
    RuntimeException failure = sequence.failure();
    if (failure != null && sequence.results().isEmpty()) {
      throw failure;
    }
    return new Written(withUnsent(plan, sequence.results(), failure), List.of(), Optional.empty());
  }

  /**
   * For a plan that has nothing to change.
   *
   * @throws JobException if the mode or manual value that it asks for is only a test's, for now
   */
  public void requireLasting(WritePlan plan, Set<Variable> asked) {
    LoopPort port = plan.port();
    if (asked.stream().anyMatch(port.type().operation()::isOperators)
        && points.obstacle(port.plc(), port.location()).isPresent()) {
      throw new JobException(TEXT.get("heldByTest"));
    }
  }

  /** What the plan writes, the mode, and the manual value if the plan puts that to use. */
  private static Set<Variable> watched(WritePlan plan) {
    Operation operation = plan.seen.type().operation();
    boolean switches =
        plan.route() != Route.DIRECT
            || plan.asked().keySet().stream().anyMatch(operation::isSwitch);

    Set<Variable> watched = new LinkedHashSet<>(plan.asked().keySet());
    plan.seen.type().variables().stream()
        .filter(switches ? operation::isOperators : operation::isSwitch)
        .forEach(watched::add);
    // A load puts the whole set in force, over whatever someone has changed meanwhile.
    ControllerProfile.find(plan.seen.type())
        .flatMap(profile -> profile.commands().loading())
        .filter(loading -> plan.asked().containsKey(loading.command()))
        .ifPresent(
            loading -> Stream.of(loading.staged(), loading.active()).forEach(watched::addAll));
    return watched;
  }

  /**
   * A value that goes on moving is the program's, and asking the user again would never end.
   *
   * @throws Mismatch if it has changed only once
   */
  private static Variable movingByItself(Custody custody) {
    List<Change> first = custody.takeNews();
    custody.checkNotReloaded();
    custody.port.plc().await(Sequence.callOf(custody.ledger.last()));
    custody.look();
    Optional<Change> moving =
        custody.takeNews().stream()
            .filter(
                again -> first.stream().anyMatch(each -> each.variable().equals(again.variable())))
            .findFirst();
    if (moving.isEmpty()) {
      throw Mismatch.of(first);
    }
    return moving.get().variable();
  }

  private static Written unsendable(WritePlan plan, Variable wired) {
    String reason = TEXT.get("movesByItself", wired);
    return new Written(
        plan.changes().stream()
            .map(
                change ->
                    new WriteResult(
                        change,
                        change.variable().equals(wired)
                            ? WriteResult.Outcome.OVERWRITTEN
                            : WriteResult.Outcome.REJECTED,
                        reason))
            .toList(),
        List.of(),
        Optional.empty());
  }

  /** Until all new values are in, the way back leads to the old ones. */
  private Written throughManual(WritePlan plan, Custody custody, Instance now) {
    Plc plc = plan.port().plc();
    Map<Variable, Double> earlier = now.values(plan.asked().keySet());
    earlier.keySet().removeIf(variable -> variable.kind() == Kind.COMMAND);
    if (plc.mode() == CpuMode.STOP) {
      throw new JobException(TEXT.get("route.stopped"), null);
    }
    custody.secure(points, List.of(earlier, plan.wayOut(now)));
    List<Map<Variable, Double>> values = new ArrayList<>();
    Map<Variable, Double> commands = new LinkedHashMap<>();
    for (Map<Variable, Double> group : plan.wayIn(now)) {
      Map<Variable, Double> rest = new LinkedHashMap<>();
      group.forEach(
          (variable, value) ->
              (variable.kind() == Kind.COMMAND ? commands : rest).put(variable, value));
      values.add(rest);
    }
    Sequence in = new Sequence(custody, Sequence.Purpose.ROUTE, values, any -> true);
    in.complete();
    List<WriteResult> sent = new ArrayList<>(in.results());
    RuntimeException failure = in.failure();
    if (failure == null && plc.mode() == CpuMode.STOP) {
      failure = new JobException(TEXT.get("route.stopped"), null);
    }
    if (failure == null) {
      // What a command has loaded does not come back by writing the old values.
      custody.setWayBack(List.of(plan.wayOut(now)));
      Sequence load = new Sequence(custody, Sequence.Purpose.ROUTE, List.of(commands), any -> true);
      load.complete();
      sent.addAll(load.results());
      failure = load.failure();
    }
    boolean reachable = !isFinal(failure);
    Sequence out = custody.takeBack();
    if (reachable) {
      out.complete();
    }
    Aftermath aftermath = custody.release(reachable ? out.failure() : failure);
    List<WriteResult> own = new ArrayList<>();
    List<WriteResult> detours = new ArrayList<>();
    for (WriteResult result : sent) {
      Variable variable = result.change().variable();
      boolean takenBack =
          result.confirmed()
              && out.results().stream().anyMatch(each -> each.change().variable().equals(variable));
      if (!plan.asked().containsKey(variable)) {
        detours.add(result);
      } else if (takenBack && failure != null) {
        own.add(
            new WriteResult(
                result.change(),
                WriteResult.Outcome.REJECTED,
                TEXT.get("takenBack", String.valueOf(failure.getMessage()))));
      } else {
        own.add(result);
      }
    }
    detours.addAll(out.results());
    return new Written(withUnsent(plan, own, failure), detours, Optional.of(aftermath));
  }

  /** Whether nothing more may be written after this failure. */
  public static boolean isFinal(@Nullable RuntimeException failure) {
    return (failure instanceof PlcException lost && !Sequence.isPassing(lost))
        || (failure instanceof Mismatch mismatch && mismatch.reason() != Mismatch.Reason.VALUE);
  }

  private static List<WriteResult> withUnsent(
      WritePlan plan, List<WriteResult> results, @Nullable RuntimeException failure) {
    List<WriteResult> all = new ArrayList<>(results);
    if (failure != null) {
      String reason =
          results.stream().allMatch(WriteResult::confirmed)
              ? TEXT.get("notSent", String.valueOf(failure.getMessage()))
              : Texts.of("plc").get("notSent");
      plan.changes().stream()
          .filter(
              change ->
                  results.stream()
                      .noneMatch(each -> each.change().variable().equals(change.variable())))
          .forEach(
              change -> all.add(new WriteResult(change, WriteResult.Outcome.REJECTED, reason)));
    }
    return all;
  }
}
