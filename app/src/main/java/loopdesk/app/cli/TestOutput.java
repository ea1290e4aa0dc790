package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Checklist;
import loopdesk.core.guided.Ending;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.Identifying;
import loopdesk.core.guided.SelfTuning;
import loopdesk.core.guided.TunerTest;
import loopdesk.core.guided.ValveFinding;
import loopdesk.core.guided.ValveTest;
import loopdesk.core.loop.Inputs;
import loopdesk.core.plc.Addresses;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.OwnTuner;
import loopdesk.core.report.Consent;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.selftuner.TunerProfile;
import loopdesk.core.table.Companions;
import loopdesk.core.table.Heading;
import loopdesk.core.tuning.Designer;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.tuning.Goal;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.write.Aftermath;

/** How a test has ended and what it has found, as {@code test} prints it. */
final class TestOutput {
  private final Experiment experiment;
  private final Ending ending;
  private final Aftermath aftermath;
  private final Inputs inputs;
  private List<Checklist.Item> toEnter = List.of();

  TestOutput(Experiment experiment, Ending ending, Aftermath aftermath, Inputs inputs) {
    this.experiment = experiment;
    this.ending = ending;
    this.aftermath = aftermath;
    this.inputs = inputs;
  }

  /** What {@link #print} has listed for the operator to enter. */
  List<Checklist.Item> toEnter() {
    return toEnter;
  }

  private String list(Map<Variable, Double> values, ObjectNode json) {
    if (!experiment.onlyWatches()) {
      return "";
    }
    toEnter = Checklist.of(experiment.start(), values, inputs).items();
    ArrayNode list = json.putArray("enter");
    for (Checklist.Item item : toEnter) {
      Change change = item.change();
      ObjectNode entry =
          list.addObject()
              .put("name", change.variable().name())
              .put("description", item.describe());
      entry.set("value", JsonValues.of(change.variable().type(), change.to()));
      item.source()
          .ifPresent(
              at ->
                  entry
                      .put("source", Addresses.format(at.address()))
                      .set(
                          "sourceValue",
                          JsonValues.of(at.address().type(), at.toSource(change.to()))));
    }
    return toEnter.stream()
        .map(item -> "  " + item.describe() + "\n")
        .collect(Collectors.joining("", "\n" + Texts.of("watch").get("list.title") + ":\n", ""));
  }

  static ObjectNode json(String ending, String message) {
    return Json.object()
        .put("ending", ending)
        .put("message", message)
        .putNull("model")
        .putNull("parameters");
  }

  /** Gives the exit status. */
  int print(boolean asJson, PrintWriter out, PrintWriter err) {
    boolean done = ending.cause() == Ending.Cause.DONE;
    String message = ending.message() + " " + aftermath.messageAfter(ending.message());
    ObjectNode json = json(ending.cause().name().toLowerCase(Locale.ROOT), message);
    json.put("loop", aftermath.state().name().toLowerCase(Locale.ROOT));
    String found = "";
    if (done && experiment instanceof Identifying test) {
      found = test.fit().map(fit -> propose(fit, json)).orElse("");
    } else if (done && experiment instanceof ValveTest test) {
      found = test.finding().map(valve -> measured(valve, json)).orElse("");
    } else if (done && experiment instanceof TunerTest test) {
      found = test.found().map(instance -> tuned(instance, json)).orElse("");
    } else if (done && experiment instanceof SelfTuning test) {
      found = test.found().map(instance -> ownTuners(instance, json)).orElse("");
    }
    out.print(asJson ? Json.text(json) : done ? message + "\n\n" + found : "");
    if (!done) {
      err.println(message);
    }
    out.flush();
    err.flush();
    return done ? 0 : 1;
  }

  private String propose(Identification fit, ObjectNode json) {
    ControllerProfile profile = ControllerProfile.of(experiment.start().type());
    FitOutput fitted =
        new FitOutput(
            fit,
            fit.used(),
            new Heading(0, profile.output().name(), "", List.of()),
            new Heading(0, profile.processValue().name(), "", List.of()),
            new Companions(null, null, null),
            fit.warnings().stream().map(FitWarning::message).toList());
    json.set("model", fitted.json());
    TunedBlock block = TunedBlock.of(experiment.start());
    Goal goal = block.goal(fit.noise());
    try {
      DesignOutput design =
          DesignOutput.of(block, Designer.bargain(fit, goal), fit.model(), goal, fit.noise());
      design.describe(json, false);
      Consent consent = Consent.of(fit, block.present(), design.design());
      consent
          .reasons()
          .values()
          .forEach(json.put("verdict", consent.verdict().key()).putArray("consent")::add);
      return fitted.text()
          + "\n"
          + design.text(false)
          + "Verdict: "
          + consent.summary(fit)
          + "\n"
          + list(block.values(design.design().pid()), json);
    } catch (InputException noDesign) {
      json.put("verdict", "refused").putArray("notes").add(noDesign.getMessage());
      return fitted.text() + "\nVerdict: " + noDesign.getMessage() + "\n";
    }
  }

  private static String measured(ValveFinding valve, ObjectNode json) {
    json.putObject("valve")
        .put("backlash", FitOptions.finite(valve.backlash()))
        .put("stiction", FitOptions.finite(valve.stiction()))
        .put("step", valve.step());
    return valve.describe() + "\n" + valve.advice() + "\n";
  }

  private static String tuned(Instance found, ObjectNode json) {
    Tuner tuner = Tuner.in(found.type()).orElseThrow();
    TunerProfile.Times times = tuner.profile().times(found);
    json.putObject("model")
        .put("model", "sopdt")
        .put("gain", (float) found.get(tuner.processGain))
        .put("lag1", (float) times.slowLag())
        .put("lag2", (float) times.fastLag())
        .put("deadTime", 0);
    return list(found, tuner.profile().model(), tuner.profile().parameters(), json);
  }

  private static String ownTuners(Instance found, ObjectNode json) {
    OwnTuner tuner = OwnTuner.of(found.type()).orElseThrow();
    put(found, tuner.model(), json.putObject("model"));
    return list(found, tuner.model(), tuner.parameters(), json);
  }

  private static void put(Instance found, List<Variable> variables, ObjectNode json) {
    variables.forEach(
        each -> json.set(each.shortName(), JsonValues.of(each.type(), found.get(each))));
  }

  private static String list(
      Instance found, List<Variable> model, List<Variable> parameters, ObjectNode json) {
    put(found, parameters, json.putObject("parameters"));
    return Stream.concat(model.stream(), parameters.stream())
        .map(each -> "  %-22s %s\n".formatted(each, Literals.show(each.type(), found.get(each))))
        .collect(Collectors.joining("", "What the self-tuner found:\n", ""));
  }
}
