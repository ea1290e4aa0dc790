package loopdesk.core.tuning;

/**
 * The simulation error of a model's lags and dead time. The gain, the offset and, if asked for, the
 * initial state enter linearly, and are solved for at each call. Not thread-safe.
 */
final class Residuals {
  /** Keeps decaying states out of the denormal range, where arithmetic is slow. */
  private static final double TINY = 1e-120;

  final Samples samples;
  final boolean freeState;
  private final double[] forced;
  private final double[][] natural;
  private final double[] centred;
  private int basis;
  private double gain;
  private double distinct;
  private double withoutInput;

  Residuals(Samples samples, boolean freeState) {
    this.samples = samples;
    this.freeState = freeState;
    forced = new double[samples.size()];
    natural = new double[freeState ? 2 : 0][samples.size()];
    centred = samples.output.clone();
    centre(centred);
  }

  /**
   * Fills {@code errors} with measured less simulated, and gives the sum of their squares.
   *
   * @param keepGain true to use the model's gain; false to find the best one
   */
  double of(ProcessModel model, boolean keepGain, double[] errors) {
    respond(samples, model, forced);
    centre(forced);
    System.arraycopy(centred, 0, errors, 0, errors.length);
    double whole = dot(forced, forced);
    double own = whole;
    if (freeState) {
      naturalResponses(model);
      for (int i = 0; i < basis; i++) {
        remove(natural[i], forced);
        remove(natural[i], errors);
      }
      own = dot(forced, forced);
    }
    distinct = whole > 0 ? own / whole : 0;
    boolean visible = distinct > 1e-12 && own > 1e-150;
    double shared = dot(forced, errors);
    gain = keepGain ? model.gain() : visible ? shared / own : 0;
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      errors[i] -= gain * forced[i];
      sum += errors[i] * errors[i];
    }
    withoutInput = sum + gain * (2 * shared - gain * own);
    return sum;
  }

  /** The gain of the last call. */
  double gain() {
    return gain;
  }

  /** Of the last call: the share of the input's effect that no initial state could imitate. */
  double distinct() {
    return distinct;
  }

  /** Of the last call: the sum of squares that would be left if the input had no effect. */
  double withoutInput() {
    return withoutInput;
  }

  /** The response from rest at unit gain, exact for an input that is held between its moves. */
  static void respond(Samples samples, ProcessModel model, double[] response) {
    double[] moves = samples.moveTime;
    double tolerance = 1e-9 * samples.step + 4 * Math.ulp(samples.end());
    Transition toMove = Transition.of(model, 0);
    Transition toSample = toMove;
    double first = 0;
    double second = 0;
    double input = TINY;
    double now = -model.deadTime();
    int move = 0;
    for (int i = 0; i < response.length; i++) {
      double until = samples.time[i] - model.deadTime();
      for (; move < moves.length && moves[move] < until; move++) {
        if (Math.abs(moves[move] - now - toMove.seconds()) > tolerance) {
          toMove = Transition.of(model, moves[move] - now);
        }
        second = toMove.b() * second + toMove.c() * first + toMove.q() * input;
        first = toMove.a() * first + toMove.p() * input;
        now = moves[move];
        input = samples.level[move] + TINY;
      }
      if (Math.abs(until - now - toSample.seconds()) > tolerance) {
        toSample = Transition.of(model, until - now);
      }
      second = toSample.b() * second + toSample.c() * first + toSample.q() * input;
      first = toSample.a() * first + toSample.p() * input;
      now = until;
      response[i] = second;
    }
  }

  /** An orthonormal basis of what the process can do by itself; an integrator can also drift. */
  private void naturalResponses(ProcessModel model) {
    basis = 0;
    if (model.integrating()) {
      System.arraycopy(samples.time, 0, natural[0], 0, samples.size());
      accept();
    }
    for (double lag : new double[] {model.lag1(), model.lag2() * (1 - 1e-4)}) {
      if (lag > 0) {
        double[] decay = natural[basis];
        double step = 0;
        double factor = 1;
        decay[0] = 1;
        for (int i = 1; i < decay.length; i++) {
          double next = samples.time[i] - samples.time[i - 1];
          if (Math.abs(next - step) > 1e-9 * next) {
            step = next;
            factor = Math.exp(-step / lag);
          }
          decay[i] = decay[i - 1] * factor + TINY;
        }
        accept();
      }
    }
  }

  private void accept() {
    double[] column = natural[basis];
    centre(column);
    double whole = dot(column, column);
    if (basis > 0) {
      remove(natural[0], column);
    }
    double rest = dot(column, column);
    if (rest > 1e-18 * whole) {
      scale(column, 1 / Math.sqrt(rest));
      basis++;
    }
  }

  static void centre(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    double mean = sum / values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
  }

  static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** Takes the part along a unit vector out of {@code values}. */
  static void remove(double[] unit, double[] values) {
    double along = dot(unit, values);
    for (int i = 0; i < values.length; i++) {
      values[i] -= along * unit[i];
    }
  }

  static double dot(double[] a, double[] b) {
    // Two sums, so that one addition need not wait for the other.
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[i] : 0);
  }
}
