package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import loopdesk.core.base.Json;
import loopdesk.core.health.Diagnosis;
import loopdesk.core.health.LoopHealth;
import loopdesk.core.health.Measures;
import loopdesk.core.health.Oscillation;
import loopdesk.core.survey.Development;
import loopdesk.core.survey.SharedCycle;
import loopdesk.core.survey.Survey;
import org.jspecify.annotations.Nullable;

/** What {@code health --json} prints. */
final class SurveyJson {
  private SurveyJson() {}

  static ObjectNode of(Survey survey, @Nullable Survey earlier) {
    ObjectNode root = Json.object();
    ArrayNode loops = root.putArray("loops");
    List<LoopHealth> ranked = survey.ranked();
    for (LoopHealth loop : survey.loops()) {
      ObjectNode node = loop(loop, loops.addObject()).put("rank", ranked.indexOf(loop) + 1);
      if (earlier != null) {
        node.put("change", Development.of(loop, earlier).course().key());
      }
    }
    survey.roots().forEach(root.putArray("roots")::add);
    ArrayNode shared = root.putArray("shared");
    for (SharedCycle cycle : survey.shared()) {
      ArrayNode suspects =
          shared
              .addObject()
              .put("period", cycle.period())
              .put("clear", cycle.isClear())
              .putArray("loops");
      cycle
          .suspects()
          .forEach(
              one ->
                  one.reasons()
                      .forEach(
                          suspects.addObject().put("name", one.name()).putArray("reasons")::add));
    }
    ArrayNode cascades = root.putArray("cascades");
    survey
        .cascades()
        .forEach(
            link -> cascades.addObject().put("master", link.master()).put("slave", link.slave()));
    return root;
  }

  private static ObjectNode loop(LoopHealth loop, ObjectNode node) {
    Oscillation cycle = loop.oscillation();
    node.put("name", loop.name())
        .put("oscillating", cycle != null)
        .put("period", cycle == null ? null : Double.valueOf(cycle.period()))
        .put("size", cycle == null ? null : Double.valueOf(cycle.size()))
        .put("stiction", loop.stiction());
    ArrayNode findings = node.putArray("findings");
    for (Diagnosis one : loop.diagnoses()) {
      findings
          .addObject()
          .put("cause", one.cause().key())
          .put("certainty", one.certainty().key())
          .put("message", one.message())
          .put("advice", one.cause().advice())
          .put("test", one.cause().test());
    }
    Measures measures = loop.measures();
    node.put("manual", measures.manual())
        .put("atLimit", measures.limited())
        .put("travel", FitOptions.finite(measures.travel()))
        .put("reversals", measures.reversals())
        .put("noise", measures.noise())
        .put("offset", FitOptions.finite(measures.offset()))
        .put("error", FitOptions.finite(measures.error()));
    ArrayNode stretches = node.putArray("stretches");
    double start = loop.trend().value().start() - loop.trend().value().step() / 2;
    loop.stretches()
        .forEach(
            one ->
                stretches
                    .addObject()
                    .put("from", Math.max(0, one.from() - start))
                    .put("to", one.to() - start));
    return node;
  }
}
