package loopdesk.app.cli;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.JobException;
import loopdesk.core.base.UserFolders;
import loopdesk.core.db.Change;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.write.ExitGuard;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.Proposed;
import loopdesk.core.write.WritePlan;
import loopdesk.core.write.Written;
import picocli.CommandLine.Option;

/** Shows a plan, and sends it to the CPU only when told to. */
final class Writes {
  @Option(
      names = "--write",
      description = "Writes to the CPU. Without it, the change is only shown.")
  boolean write;

  @Option(
      names = "--bumpless",
      description =
          "Where the output would jump, goes through manual. Refuses a change that may still make it jump.")
  boolean bumpless;

  static String describe(Change change) {
    Variable variable = change.variable();
    return "  %-16s %s -> %s"
        .formatted(
            variable.name(),
            Literals.show(variable.type(), change.from()),
            Literals.show(variable.type(), change.to()));
  }

  /** The plan to run: this one or, if that is allowed and needed, its way round a jump. */
  WritePlan routed(WritePlan plan) {
    Optional<WritePlan> other = plan.bumpless();
    if (!bumpless) {
      return plan;
    }
    if (other.filter(each -> !each.staysInManual()).isEmpty() && !plan.isSmooth()) {
      throw new JobException(
          plan.forecast().describe(plan.port().type())
              + " No route through manual is sure to avoid a jump, so nothing was written."
              + other
                  .map(
                      each ->
                          " To make the change and stay in manual at the present output, add "
                              + switchOf(each)
                              + ".")
                  .orElse(""));
    }
    return other.orElse(plan);
  }

  private static String switchOf(WritePlan plan) {
    return plan.changes().stream()
        .filter(change -> plan.port().type().operation().isSwitch(change.variable()))
        .map(change -> change.variable() + "=" + (change.to() != 0))
        .collect(Collectors.joining(" "));
  }

  /** Says what will happen, does it if that is wanted, and says what came of it. */
  Optional<Written> send(WritePlan plan, PrintWriter out) {
    show(plan, !write, out);
    if (plan.changes().isEmpty()) {
      return Optional.empty();
    }
    if (!bumpless
        && plan.forecast().jumps()
        && plan.bumpless().filter(each -> !each.staysInManual()).isPresent()) {
      out.println("--bumpless avoids the jump.");
    }
    if (!write) {
      out.println("Nothing was written. Give --write to write it.");
      return Optional.empty();
    }
    plan.port().plc().setWritable(true);
    return Optional.of(run(() -> PlanWriter.in(UserFolders.current()).run(plan), out));
  }

  static void show(Proposed plan, boolean withChanges, PrintWriter out) {
    LoopPort port = plan.port();
    out.println(
        port.type()
            + " in "
            + port.location()
            + " on "
            + port.plc().name()
            + (plan.changes().isEmpty() ? ": nothing to change." : ":"));
    if (withChanges) {
      plan.changes().forEach(change -> out.println(describe(change)));
    }
    plan.places().forEach(out::println);
    if (!plan.changes().isEmpty() && !plan.forecast().describe(port.type()).isEmpty()) {
      out.println(plan.forecast().describe(port.type()));
    }
    plan.notes().forEach(out::println);
  }

  /** Ctrl-C waits for it: it takes moments, and a route must not be left halfway. */
  static Written run(Supplier<Written> work, PrintWriter out) {
    return ExitGuard.finishing(
        () -> {
          Written written = work.get();
          written
              .results()
              .forEach(
                  result ->
                      out.println(describe(result.change()) + "  " + result.outcome().label()));
          written.remark().filter(any -> written.isComplete()).ifPresent(out::println);
          return written;
        });
  }

  /** Fails the command unless all is in force. */
  static void require(Written written) {
    if (!written.isComplete()) {
      Optional<String> first =
          Stream.concat(written.detours().stream(), written.results().stream())
              .filter(result -> !result.confirmed())
              .findFirst()
              .map(
                  failed ->
                      failed.change().variable().name()
                          + ": "
                          + failed.outcome().label()
                          + ". "
                          + failed.detail());
      throw new JobException(
          Stream.of(first, written.remark())
              .flatMap(Optional::stream)
              .collect(Collectors.joining(" ")));
    }
  }
}
