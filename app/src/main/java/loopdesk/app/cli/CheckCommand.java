package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.link.CheckReport;
import loopdesk.link.ConnectionCheck;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Checks the connection to a CPU, and says what cycle it allows. It only reads.")
final class CheckCommand implements Runnable {
  private static final Texts TEXT = Texts.of("link");

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "s7://HOST[:PORT]")
  String url;

  @Mixin CpuOptions cpu;

  @Option(
      names = "--db",
      paramLabel = "N",
      description = "The DB to read and upload. Default: a short one of the CPU's.")
  @Nullable Integer db;

  @Option(
      names = "--trace",
      paramLabel = "F.pcap",
      description = "Saves the telegrams for Wireshark, without the password.")
  @Nullable Path trace;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Override
  public void run() {
    if (trace != null) {
      ExportCommand.requireExtension(trace, CheckReport.TRACE_EXTENSION);
    }
    CheckReport report =
        new ConnectionCheck(cpu.endpoint(url), cpu.password(), db, cpu.maxRequests)
            .run(Progress.NONE);
    PrintWriter out = spec.commandLine().getOut();
    out.print(json ? Json.text(toJson(report)) : report.text());
    if (trace != null) {
      report.saveTrace(trace);
      if (!json) {
        out.println(TEXT.get("check.saved", trace) + " " + TEXT.get("check.holds"));
      }
    }
    out.flush();
    report
        .failure()
        .ifPresent(
            step -> {
              throw new JobException(step.topic().label() + ": " + step.message());
            });
  }

  private static ObjectNode toJson(CheckReport report) {
    ObjectNode root = Json.object().put("ok", report.failure().isEmpty());
    ArrayNode steps = root.putArray("steps");
    for (CheckReport.Step step : report.steps()) {
      steps
          .addObject()
          .put("name", step.topic().name().toLowerCase(Locale.ROOT))
          .put("result", step.result().name().toLowerCase(Locale.ROOT))
          .put("message", step.message());
    }
    return root.putPOJO("identity", report.identity())
        .put("pdu", report.pdu())
        .putPOJO("pace", report.pace());
  }
}
