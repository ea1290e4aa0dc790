package loopdesk.app.cli;

import java.io.PrintWriter;
import java.util.List;
import loopdesk.core.base.JobException;
import loopdesk.core.base.UserFolders;
import loopdesk.core.db.Change;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Journal;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.SafeWriter;
import loopdesk.core.plc.WriteResult;
import picocli.CommandLine.Option;

/** Shows changes, and sends them to a CPU only when told to. */
final class Writes {
  @Option(
      names = "--write",
      description = "Writes to the CPU. Without it, the change is only shown.")
  boolean write;

  static String describe(Change change) {
    Variable variable = change.variable();
    return "  %-16s %s -> %s"
        .formatted(
            variable.name(),
            Literals.show(variable.type(), change.from()),
            Literals.show(variable.type(), change.to()));
  }

  void send(Plc plc, Loop loop, List<Change> changes, PrintWriter out) {
    out.println(
        loop.type()
            + " in "
            + loop.location()
            + " on "
            + plc.name()
            + (changes.isEmpty() ? ": nothing to change." : ":"));
    if (!write || changes.isEmpty()) {
      changes.forEach(change -> out.println(describe(change)));
      if (!changes.isEmpty()) {
        out.println("Nothing was written. Give --write to write it.");
      }
      return;
    }
    plc.setWritable(true);
    List<WriteResult> results =
        new SafeWriter(Journal.in(UserFolders.current().state()))
            .write(plc, loop.type(), loop.location(), changes);
    results.forEach(
        result -> out.println(describe(result.change()) + "  " + result.outcome().label()));
    results.stream()
        .filter(result -> !result.confirmed())
        .findFirst()
        .ifPresent(
            failed -> {
              throw new JobException(
                  failed.change().variable().name()
                      + ": "
                      + failed.outcome().label()
                      + ". "
                      + failed.detail());
            });
  }
}
