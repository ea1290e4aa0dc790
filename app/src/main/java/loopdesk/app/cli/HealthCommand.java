package loopdesk.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.health.Diagnosis;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.LoopKind;
import loopdesk.core.health.Oscillation;
import loopdesk.core.survey.Choices;
import loopdesk.core.survey.Development;
import loopdesk.core.survey.Displays;
import loopdesk.core.survey.SharedCycle;
import loopdesk.core.survey.Survey;
import loopdesk.core.survey.SurveyReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "health",
    sortOptions = false,
    description = "Says which loops are bad and why, from routine data. It contacts no CPU.")
final class HealthCommand implements Runnable {
  private static final Texts TEXT = Texts.of("survey");

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Tables, or .trend archives.")
  List<Path> files;

  @Option(
      names = "--setpoint",
      paramLabel = "C",
      description = "The setpoint: a heading, a number from 1, or none. Default: guessed.")
  @Nullable String setpoint;

  @Option(
      names = "--input",
      paramLabel = "C",
      description = "The controller's output, which drives the process. Default: guessed.")
  @Nullable String input;

  @Option(
      names = "--output",
      paramLabel = "C",
      description = "The process variable. Default: guessed.")
  @Nullable String output;

  @Option(
      names = "--kind",
      paramLabel = "K",
      description =
          "flow, level, pressure, temperature or other. Default: from a name such as LIC101.")
  @Nullable LoopKind kind;

  @Option(
      names = "--earlier",
      paramLabel = "FILE",
      description = "An earlier survey to compare with; may be repeated.")
  List<Path> earlier = new ArrayList<>();

  @Option(names = "--report", paramLabel = "F.html", description = "Also writes the report.")
  @Nullable Path report;

  @Option(names = "--json", description = "Prints the result as JSON.")
  boolean json;

  @Override
  public void run() {
    if (report != null && !UserFiles.extension(report).matches("html?")) {
      throw new InputException("The report is HTML, so its name must end in .html: " + report);
    }
    Choices choices = new Choices(setpoint, input, output, kind);
    Survey survey = Survey.read(files, choices, Progress.NONE);
    Survey before = earlier.isEmpty() ? null : Survey.read(earlier, choices, Progress.NONE);
    if (report != null) {
      String title = UserFiles.baseName(files.size() == 1 ? files.get(0) : report);
      new SurveyReport(title, survey, before).write(report);
    }
    spec.commandLine()
        .getOut()
        .print(json ? Json.text(SurveyJson.of(survey, before)) : text(survey, before));
  }

  private static String text(Survey survey, @Nullable Survey before) {
    List<String> lines = new ArrayList<>(List.of(survey.summary()));
    for (LoopHealth loop : survey.ranked()) {
      lines.add("\n" + loop.name() + ": " + loop.verdict());
      Oscillation cycle = loop.oscillation();
      if (cycle != null) {
        lines.add(
            "  "
                + TEXT.get(
                    "cycle", Numbers.showSeconds(cycle.period()), Numbers.show(cycle.size(), 2)));
      }
      for (Diagnosis one : loop.diagnoses()) {
        lines.add("  " + one.message());
        lines.add("    " + one.cause().advice());
        lines.add("    " + TEXT.get("settle", one.cause().test()));
      }
      loop.stretches()
          .forEach(period -> lines.add("  " + TEXT.get("tunable", Displays.show(loop, period))));
      survey.masterOf(loop.name()).ifPresent(link -> lines.add("  " + link.describe()));
      if (before != null) {
        lines.add("  " + Development.of(loop, before).describe());
      }
    }
    for (SharedCycle cycle : survey.shared()) {
      lines.add("\n" + cycle.describe());
      cycle
          .suspects()
          .forEach(one -> lines.add("  " + one.name() + ": " + String.join(" ", one.reasons())));
    }
    return String.join("\n", lines) + "\n";
  }
}
