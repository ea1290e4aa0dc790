package loopdesk.core.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import loopdesk.core.tuning.model.Dynamics;
import loopdesk.core.tuning.model.Moves;

/** The shapes of what moves the output besides the input. Their sizes are left to the fit. */
final class Influences {
  private Influences() {}

  /**
   * Each fills a column. A load step and a sine belong to the leading piece alone. Among several
   * pieces, an integrator is out of balance by a different amount in each.
   */
  static List<Consumer<double[]>> of(
      Hypothesis model, Piece piece, boolean leads, boolean several, double[] spare) {
    Dynamics process = model.dynamics();
    double[] time = piece.time();
    List<Consumer<double[]>> shapes = new ArrayList<>();
    if (process.integrating() && (several || model.has(Term.FREE_STATE))) {
      shapes.add(column -> System.arraycopy(time, 0, column, 0, time.length));
    }
    if (model.has(Term.FREE_STATE)) {
      if (process.lag1() > 0) {
        double second = process.integrating() || process.oscillates() ? 0 : 1;
        shapes.add(column -> Moves.coast(process, 1, second, time, column));
      }
      if (process.lag2() > 0) {
        shapes.add(column -> Moves.coast(process, 0, 1, time, column));
      }
    }
    if (leads && model.has(Term.LOAD)) {
      Moves step = Moves.unitStep(model.get(Parameter.LOAD_TIME));
      shapes.add(column -> model.with(Parameter.DEAD_TIME, 0).respond(step, time, column, spare));
    }
    if (leads && model.has(Term.CYCLE)) {
      double radian = 1 / (2 * Math.PI * model.get(Parameter.FREQUENCY));
      Dynamics sine = new Dynamics(1, radian, radian, 0, false, 0, 0);
      shapes.add(column -> Moves.coast(sine, 1, 0, time, column));
      shapes.add(column -> Moves.coast(sine, 0, 1, time, column));
    }
    if (model.has(Term.MEASURED)) {
      shapes.add(column -> piece.disturbance().respond(measured(model), time, column));
    }
    return shapes;
  }

  /** From the recorded disturbance to the output, at unit gain. A level integrates that too. */
  static Dynamics measured(Hypothesis model) {
    return new Dynamics(
        1,
        model.get(Parameter.MEASURED_LAG),
        0,
        model.get(Parameter.MEASURED_DELAY),
        model.has(Term.INTEGRATOR),
        0,
        1);
  }
}
