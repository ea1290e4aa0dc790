package loopdesk.core.tuning.model;

import loopdesk.core.base.Internal;
import org.hipparchus.complex.Complex;

/** A model as a controller meets it: driven through a hold, and read once a cycle. */
@Internal
public final class SampledModel {
  private final double cycle;
  private final long delay;
  private final Transition whole;
  private final double ofFirst;
  private final double ofSecond;
  // What the newer and the older of the two inputs that act within a cycle add to each state.
  private final double firstNew;
  private final double secondNew;
  private final double firstOld;
  private final double secondOld;

  public SampledModel(Dynamics model, double cycle) {
    this.cycle = cycle;
    ofFirst = model.gain() * Transition.shareOfFirst(model);
    ofSecond = model.gain() * Transition.shareOfSecond(model);
    delay = (long) Math.floor(model.deadTime() / cycle + 1e-9);
    whole = Transition.of(model, cycle);
    Transition late = Transition.of(model, Math.min(cycle, (delay + 1) * cycle - model.deadTime()));
    firstNew = late.p();
    secondNew = late.q();
    firstOld = whole.p() - firstNew;
    secondOld = whole.q() - secondNew;
  }

  public Complex response(double omega) {
    double angle = omega * cycle;
    Complex z = new Complex(Math.cos(angle), Math.sin(angle));
    Complex toFirst = z.conjugate().multiply(firstOld).add(firstNew);
    Complex toSecond = z.conjugate().multiply(secondOld).add(secondNew);
    Complex za = z.subtract(whole.a());
    Complex zb = z.subtract(whole.b());
    Complex first = toFirst.multiply(zb).add(toSecond.multiply(whole.d()));
    Complex second = toSecond.multiply(za).add(toFirst.multiply(whole.c()));
    return first
        .multiply(ofFirst)
        .add(second.multiply(ofSecond))
        .divide(za.multiply(zb).subtract(whole.c() * whole.d()))
        .multiply(new Complex(Math.cos(angle * delay), -Math.sin(angle * delay)));
  }

  public Run start() {
    return new Run();
  }

  /** One simulation, from rest at zero. */
  public final class Run {
    private final double[] inputs = new double[Math.toIntExact(delay + 2)];
    private int newest;
    private double first;
    private double second;

    private Run() {}

    /** Holds the input for one cycle, and gives the output at its end. */
    public double step(double input) {
      inputs[newest] = input;
      newest = next(newest);
      double older = inputs[newest];
      double newer = inputs[next(newest)];
      double was = second;
      second = whole.b() * was + whole.c() * first + (secondNew * newer + secondOld * older);
      first = whole.a() * first + whole.d() * was + (firstNew * newer + firstOld * older);
      return ofSecond * second + ofFirst * first;
    }

    private int next(int index) {
      return index + 1 == inputs.length ? 0 : index + 1;
    }
  }
}
