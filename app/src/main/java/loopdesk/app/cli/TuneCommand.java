package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.UserFiles;
import loopdesk.core.report.Proposal;
import loopdesk.core.report.Report;
import loopdesk.core.table.Heading;
import loopdesk.core.tuning.Design;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.SignalScale;
import loopdesk.core.tuning.Steps;
import loopdesk.core.tuning.TunedBlock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "tune",
    sortOptions = false,
    description =
        "Fits a model to a recording, and designs a controller that allows for the fit's uncertainty.")
final class TuneCommand implements Runnable {
  /**
   * Without --wear nothing is known of the actuator, so only jitter this many times the usual is
   * ruled out.
   */
  private static final double GROSS_WEAR = 5;

  @Spec CommandSpec spec;
  @Mixin FitOptions data;
  @Mixin DesignOptions options;

  @Option(
      names = "--input-as",
      paramLabel = "X",
      description =
          "How the input was recorded: block (LMN, the default), percent (before LMN_FAC) or counts (LMN_PER).")
  @Nullable SignalScale inputScale;

  @Option(
      names = "--output-as",
      paramLabel = "X",
      description =
          "How the output was recorded: block (PV, the default), percent (before PV_FAC) or counts (PV_PER).")
  @Nullable SignalScale outputScale;

  @Option(
      names = "--report",
      paramLabel = "F.html",
      description = "Also writes the commissioning report.")
  @Nullable Path report;

  @Option(names = "--json", description = "Prints the model and the parameters as JSON.")
  boolean json;

  @Override
  public void run() {
    TunedBlock block = options.block();
    options.goal(block, 0, 1);
    FitOptions.Fitted fitted =
        data.fit(
            (recording, input, output) ->
                block.inOwnUnits(recording, scale(inputScale, input), scale(outputScale, output)));
    Identification fit = fitted.fit();
    DoubleSummaryStatistics inputs =
        DoubleStream.concat(
                DoubleStream.of(fit.used().inputBefore()), Arrays.stream(fit.used().input()))
            .summaryStatistics();
    Goal goal =
        options.goal(
            block,
            fit.noise(),
            Math.max(GROSS_WEAR * block.usualWear(), inputs.getMax() - inputs.getMin()));
    Design design = Designer.design(fit, goal);
    if (report != null) {
      report(block, fitted, goal).write(writable(report));
    }
    ObjectNode result = Json.object();
    result.set("model", fitted.json());
    options.describe(result, block, design, fit.model(), goal, fit.noise());
    spec.commandLine()
        .getOut()
        .print(
            json
                ? Json.text(result)
                : fitted.text()
                    + "\n"
                    + options.text(block, design, fit.model(), goal, fit.noise()));
  }

  private static SignalScale scale(@Nullable SignalScale given, Heading heading) {
    return given != null ? given : SignalScale.suggestedBy(heading.name());
  }

  private Path writable(Path file) {
    if (!UserFiles.extension(file).matches("html?")) {
      throw new InputException("The report is HTML, so its name must end in .html: " + file);
    }
    return file;
  }

  private Report report(TunedBlock block, FitOptions.Fitted fitted, Goal goal) {
    Identification fit = fitted.fit();
    Report.Subject subject =
        new Report.Subject(
            UserFiles.baseName(options.loop == null ? data.file : options.loop),
            block.type().name(),
            String.valueOf(data.file.getFileName()),
            fitted.input().label(),
            fitted.output().label(),
            "");
    return new Report(
        subject,
        fitted.recording(),
        Proposal.of(
            block,
            options.loop != null,
            fit,
            goal,
            null,
            Steps.usual(block, fit.model(), fit.point())),
        fitted.units(),
        fitted.warnings());
  }
}
