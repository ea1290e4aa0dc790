package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.multiloop.Feedforward;
import loopdesk.core.report.Consent;
import loopdesk.core.report.Proposal;
import loopdesk.core.report.Report;
import loopdesk.core.table.Heading;
import loopdesk.core.tuning.Averaging;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Recording;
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
          "How the input was recorded: block (LMN, the default), percent (before LMN_FAC), fraction (0 to 1) or counts (LMN_PER).")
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
    Optional<Averaging> averaging = options.averaging();
    FitOutput fitted =
        data.fit((recording, input, output) -> inOwnUnits(block, recording, input, output));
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
    DesignOutput design =
        averaging
            .map(
                room ->
                    DesignOutput.averaging(
                        block, room.design(fit, goal), fit.model(), goal, fit.noise()))
            .orElseGet(
                () ->
                    DesignOutput.of(
                        block, Designer.bargain(fit, goal), fit.model(), goal, fit.noise()));
    if (report != null) {
      report(block, fitted, goal).write(writable(report));
    }
    Consent consent =
        Consent.of(fit, options.loop == null ? null : block.present(), design.design());
    ObjectNode result = Json.object();
    result.set("model", fitted.json());
    design.describe(result, options.rules);
    consent
        .reasons()
        .values()
        .forEach(result.put("verdict", consent.verdict().key()).putArray("consent")::add);
    String warnings =
        consent.reasons().entrySet().stream()
            .filter(reason -> reason.getKey() != Consent.Reason.DOUBTFUL_FIT)
            .map(reason -> "Warning: " + reason.getValue() + "\n")
            .collect(Collectors.joining());
    String forward =
        Feedforward.of(fit, design.design().pid(), goal)
            .map(found -> FeedforwardOutput.describe(found, block, result))
            .orElse("");
    String verdict = "Verdict: " + consent.summary(fit) + "\n";
    spec.commandLine()
        .getOut()
        .print(
            json
                ? Json.text(result)
                : fitted.text() + "\n" + design.text(options.rules) + forward + warnings + verdict);
  }

  private Recording inOwnUnits(
      TunedBlock block, Recording recording, Heading input, Heading output) {
    if (inputScale == null && block.mayBeFraction(recording)) {
      throw new InputException(
          Texts.of("tuning").get("scale.unclear", block.outputLow(), block.outputHigh())
              + " Give --input-as fraction if 1 is the full output, or else --input-as block.");
    }
    return block.inOwnUnits(recording, scale(inputScale, input), scale(outputScale, output));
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

  private Report report(TunedBlock block, FitOutput fitted, Goal goal) {
    Identification fit = fitted.fit();
    Report.Subject subject =
        new Report.Subject(
            UserFiles.baseName(options.loop == null ? data.file : options.loop),
            block.type().name(),
            String.valueOf(data.file.getFileName()),
            fitted.input().label(),
            fitted.output().label(),
            "");
    boolean known = options.loop != null;
    Steps steps = Steps.usual(block, fit.model(), fit.point());
    return new Report(
        subject,
        fitted.recording(),
        options
            .averaging()
            .map(room -> Proposal.averaging(block, known, fit, goal, room, steps))
            .orElseGet(() -> Proposal.of(block, known, fit, goal, null, steps)),
        fitted.units(),
        fitted.warnings());
  }
}
