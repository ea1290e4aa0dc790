package loopdesk.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFolders;
import loopdesk.core.plc.Plc;
import loopdesk.core.write.Mismatch;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.Restoration;
import loopdesk.core.write.RestorePoints;
import loopdesk.core.write.WayBack;
import loopdesk.link.S7Link;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "recover",
    description =
        "Puts back the loops that a lost link or a crash has left in mid-test, or on a route through manual.")
final class RecoverCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "s7://HOST[:PORT]",
      description = "As it was given for the test.")
  String url;

  @Option(names = "--db", paramLabel = "N", description = "Only the loops in this DB.")
  @Nullable Integer db;

  @Mixin CpuOptions cpu;

  @Option(
      names = "--write",
      description = "Writes to the CPU. Without it, the change is only shown.")
  boolean write;

  @Option(
      names = "--forget",
      description = "Leaves the loops as they are, and deletes their restore points.")
  boolean forget;

  @Override
  public void run() {
    if (write && forget) {
      throw new InputException("Give --write or --forget, not both.");
    }
    PrintWriter out = spec.commandLine().getOut();
    PlanWriter writer = PlanWriter.in(UserFolders.current());
    try (S7Link link = cpu.connect(url)) {
      List<WayBack> points =
          writer.points().abandoned(link).stream()
              .filter(point -> db == null || db == point.location().db())
              .toList();
      List<String> failures = new ArrayList<>();
      writer.points().of(link).stream()
          .filter(point -> db == null || db == point.location().db())
          .filter(
              held -> points.stream().noneMatch(point -> point.location().equals(held.location())))
          .forEach(held -> failures.add(held.location() + ": " + Texts.of("write").get("claimed")));
      for (Path file : writer.points().damaged()) {
        if (forget && file.toFile().delete()) {
          out.println("Deleted " + file + ".");
        } else {
          failures.add(RestorePoints.describeDamaged(file));
        }
      }
      if (points.isEmpty() && failures.isEmpty()) {
        out.println("Nothing has been left unfinished on " + link.name() + ".");
      }
      // One that cannot be put back must not keep the others waiting.
      for (WayBack point : points) {
        try {
          recover(link, point, writer, out);
        } catch (JobException e) {
          failures.add(
              point.location()
                  + ": "
                  + e.getMessage()
                  + (e instanceof Mismatch ? " --forget deletes its restore point." : ""));
        }
      }
      if (!failures.isEmpty()) {
        throw new JobException(String.join("\n", failures));
      }
    }
  }

  private void recover(Plc plc, WayBack point, PlanWriter writer, PrintWriter out) {
    if (forget) {
      writer.points().forget(plc, point);
      out.println(point.location() + " stays as it is.");
      return;
    }
    Restoration plan = Restoration.of(plc, point, writer);
    out.println("Unfinished since " + point.time().withNano(0) + ".");
    Writes.show(plan, !write, out);
    if (write) {
      plc.setWritable(true);
      Writes.require(Writes.run(plan::run, out));
    } else {
      out.println("Nothing was written. Give --write to put it back, or --forget to leave it.");
    }
  }
}
