package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import loopdesk.core.base.Json;
import loopdesk.core.base.Numbers;
import loopdesk.core.report.Figures;
import loopdesk.core.report.Units;
import loopdesk.core.table.Companions;
import loopdesk.core.table.Heading;
import loopdesk.core.table.Signal;
import loopdesk.core.tuning.Estimate;
import loopdesk.core.tuning.Evidence;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Recording;
import org.jspecify.annotations.Nullable;

/** A fit with what it was made from, as {@code identify} and {@code tune} print it. */
record FitOutput(
    Identification fit,
    Recording recording,
    Heading input,
    Heading output,
    Companions others,
    List<String> warnings) {
  Units units() {
    return new Units(input.unit(), output.unit());
  }

  ObjectNode json() {
    ProcessModel model = fit.model();
    ObjectNode json =
        times(Json.object().put("model", fit.kind().key()), model).put("rmse", fit.rmse());
    warnings.forEach(json.putArray("warnings")::add);
    ObjectNode intervals = json.putObject("intervals");
    BiConsumer<String, Estimate> put =
        (name, estimate) ->
            intervals
                .putArray(name)
                .add(FitOptions.finite(estimate.low()))
                .add(FitOptions.finite(estimate.high()));
    put.accept("gain", fit.gain());
    put.accept("lag1", fit.lag1());
    put.accept("lag2", fit.lag2());
    put.accept("deadTime", fit.deadTime());
    Evidence evidence = fit.evidence();
    json.put("noise", fit.noise())
        .put("explained", fit.explained())
        .put("freeState", fit.freeState())
        .put("samples", fit.used().size())
        .put("input", input.name())
        .put("output", output.name())
        .put("setpoint", name(others.setpoint()))
        .put("mode", name(others.mode()))
        .put("verdict", fit.verdict().key())
        .put("advice", evidence.advice())
        .put("fit", evidence.predicted() ? "prediction" : "simulation")
        .put("zero", model.zero())
        .put("damping", model.damping())
        .put("backlash", evidence.backlash());
    ArrayNode stretches = json.putArray("stretches");
    for (Evidence.Period period : evidence.stretches()) {
      stretches
          .addObject()
          .put("from", period.from())
          .put("to", period.to())
          .put("clarity", FitOptions.finite(period.clarity()));
    }
    ProcessModel disturbance = evidence.disturbance();
    if (disturbance != null) {
      times(json.putObject("disturbance").put("name", name(others.disturbance())), disturbance);
    }
    return json;
  }

  private static ObjectNode times(ObjectNode json, ProcessModel model) {
    return json.put("gain", model.gain())
        .put("lag1", model.lag1())
        .put("lag2", model.lag2())
        .put("deadTime", model.deadTime());
  }

  private static @Nullable String name(@Nullable Signal signal) {
    return signal == null ? null : signal.heading().name();
  }

  /** Without the verdict, which comes last in a command's output. */
  String text() {
    List<String> facts = new ArrayList<>(List.of(fit.used().size() + " samples"));
    others.used().forEach(signal -> facts.add("with " + signal.heading().label()));
    if (fit.freeState()) {
      facts.add("not at rest at the start");
    }
    if (fit.evidence().predicted()) {
      facts.add("fitted by prediction error");
    }
    return Figures.kind(fit)
        + ", from "
        + input.label()
        + " to "
        + output.label()
        + " ("
        + String.join(", ", facts)
        + "):\n"
        + Figures.ofModel(fit, units()).text()
        + stretches()
        + warnings.stream()
            .map(warning -> "Warning: " + warning + "\n")
            .collect(Collectors.joining());
  }

  private String stretches() {
    List<Evidence.Period> all = fit.evidence().stretches();
    return all.size() < 2
        ? ""
        : all.stream()
            .map(
                one ->
                    "  --from "
                        + Numbers.exact(one.from())
                        + " --to "
                        + Numbers.exact(one.to())
                        + "  (clarity "
                        + Numbers.show(one.clarity(), 2)
                        + ")\n")
            .collect(Collectors.joining("", "Stretches, the clearest first:\n", ""));
  }
}
