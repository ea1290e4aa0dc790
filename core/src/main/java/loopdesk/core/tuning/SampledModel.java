package loopdesk.core.tuning;

import org.hipparchus.complex.Complex;

/** A model as a controller meets it: driven through a hold, and read once a cycle. */
final class SampledModel {
  private final double gain;
  private final double cycle;
  private final long delay;
  private final Transition whole;
  // What the newer and the older of the two inputs that act within a cycle add to each state.
  private final double firstNew;
  private final double secondNew;
  private final double firstOld;
  private final double secondOld;

  SampledModel(ProcessModel model, double cycle) {
    this.cycle = cycle;
    gain = model.gain();
    delay = (long) (model.deadTime() / cycle + 1e-9);
    whole = Transition.of(model, cycle);
    Transition late = Transition.of(model, Math.min(cycle, (delay + 1) * cycle - model.deadTime()));
    firstNew = late.p();
    secondNew = late.q();
    firstOld = whole.p() - firstNew;
    secondOld = whole.q() - secondNew;
  }

  Complex response(double omega) {
    double angle = omega * cycle;
    Complex z = new Complex(Math.cos(angle), Math.sin(angle));
    Complex back = z.conjugate();
    Complex first = back.multiply(firstOld).add(firstNew).divide(z.subtract(whole.a()));
    Complex second =
        back.multiply(secondOld)
            .add(secondNew)
            .add(first.multiply(whole.c()))
            .divide(z.subtract(whole.b()));
    return second.multiply(
        new Complex(gain * Math.cos(angle * delay), -gain * Math.sin(angle * delay)));
  }

  Run start() {
    return new Run();
  }

  /** One simulation, from rest at zero. */
  final class Run {
    private final double[] inputs = new double[Math.toIntExact(delay + 2)];
    private int newest;
    private double first;
    private double second;

    /** Holds the input for one cycle, and gives the output at its end. */
    double step(double input) {
      inputs[newest] = input;
      newest = next(newest);
      double older = inputs[newest];
      double newer = inputs[next(newest)];
      second = whole.b() * second + whole.c() * first + secondNew * newer + secondOld * older;
      first = whole.a() * first + firstNew * newer + firstOld * older;
      return gain * second;
    }

    private int next(int index) {
      return index + 1 == inputs.length ? 0 : index + 1;
    }
  }
}
