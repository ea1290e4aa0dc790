package loopdesk.core.tuning.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import loopdesk.core.base.Internal;

/** A signal that is 0 at first, and holds each level from its time until the next. */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record Moves(double[] time, double[] level) {
  /** Keeps decaying states out of the denormal range, where arithmetic is slow. */
  private static final double TINY = 1e-120;

  /** A column's moves away from its value before, with time counted from the first row. */
  public static Moves of(double[] time, double[] values, double before) {
    int[] moves =
        IntStream.range(0, values.length)
            .filter(i -> values[i] != (i == 0 ? before : values[i - 1]))
            .toArray();
    return new Moves(
        Arrays.stream(moves).mapToDouble(i -> time[i] - time[0]).toArray(),
        Arrays.stream(moves).mapToDouble(i -> values[i] - before).toArray());
  }

  public static Moves unitStep(double at) {
    return new Moves(new double[] {at}, new double[] {1});
  }

  public int size() {
    return time.length;
  }

  public Moves until(double end) {
    int kept = (int) Arrays.stream(time).filter(at -> at <= end).count();
    return new Moves(Arrays.copyOf(time, kept), Arrays.copyOf(level, kept));
  }

  /** The means between these edges. */
  public Moves averaged(double[] edges) {
    double[] means = new double[edges.length - 1];
    int move = 0;
    double held = 0;
    for (int bin = 0; bin < means.length; bin++) {
      double end = edges[bin + 1];
      double now = edges[bin];
      double area = 0;
      for (; move < size() && time[move] < end; move++) {
        area += held * (time[move] - now);
        now = time[move];
        held = level[move];
      }
      means[bin] = end > edges[bin] ? (area + held * (end - now)) / (end - edges[bin]) : held;
    }
    return new Moves(Arrays.copyOf(edges, means.length), means);
  }

  /** Fills in a model's exact response from rest at these times, at unit gain. */
  public void respond(Dynamics model, double[] at, double[] response) {
    double end = at[at.length - 1];
    double tolerance = 1e-9 * end / at.length + 4 * Math.ulp(end);
    double ofFirst = Transition.shareOfFirst(model);
    double ofSecond = Transition.shareOfSecond(model);
    Transition toMove = Transition.of(model, 0);
    Transition toSample = toMove;
    double first = 0;
    double second = 0;
    double input = TINY;
    double now = -model.deadTime();
    int move = 0;
    for (int i = 0; i < response.length; i++) {
      double until = at[i] - model.deadTime();
      for (; move < time.length && time[move] < until; move++) {
        if (Math.abs(time[move] - now - toMove.seconds()) > tolerance) {
          toMove = Transition.of(model, time[move] - now);
        }
        double was = second;
        second = toMove.b() * was + (toMove.c() * first + toMove.q() * input);
        first = toMove.a() * first + (toMove.d() * was + toMove.p() * input);
        now = time[move];
        input = level[move] + TINY;
      }
      if (Math.abs(until - now - toSample.seconds()) > tolerance) {
        toSample = Transition.of(model, until - now);
      }
      double was = second;
      second = toSample.b() * was + (toSample.c() * first + toSample.q() * input);
      first = toSample.a() * first + (toSample.d() * was + toSample.p() * input);
      now = until;
      response[i] = ofSecond * second + ofFirst * first;
    }
  }

  /** Fills in what a model does with no input, from these states at the first time. */
  public static void coast(
      Dynamics model, double firstState, double secondState, double[] at, double[] response) {
    double end = at[at.length - 1];
    double tolerance = 1e-9 * end / at.length + 4 * Math.ulp(end);
    Transition step = Transition.of(model, 0);
    double first = firstState;
    double second = secondState;
    response[0] = second;
    for (int i = 1; i < response.length; i++) {
      if (Math.abs(at[i] - at[i - 1] - step.seconds()) > tolerance) {
        step = Transition.of(model, at[i] - at[i - 1]);
      }
      double was = second;
      second = step.b() * was + (step.c() * first + TINY);
      first = step.a() * first + (step.d() * was + TINY);
      response[i] = second;
    }
  }
}
