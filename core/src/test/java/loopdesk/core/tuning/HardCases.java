package loopdesk.core.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Makes up plants, and records of each kind that is hard to tune from. All follows from a seed. */
public final class HardCases {
  public static final List<String> KINDS =
      List.of(
          "white",
          "coloured",
          "drift",
          "loadstep",
          "ol_sine",
          "cl_sp",
          "cl_sp_load",
          "cl_level",
          "cl_saturated",
          "cl_backlash",
          "cl_slow",
          "backlash_stairs",
          "deadband",
          "door",
          "quantised",
          "interpolated",
          "slow",
          "outliers",
          "dropout",
          "frozen",
          "pv_clipped",
          "inverse",
          "underdamped",
          "level",
          "furnace",
          "furnace_cooling",
          "stairs_curved",
          "heatcool",
          "archive",
          "cl_walk",
          "cl_load",
          "cl_upset",
          "cl_sine",
          "stiction");

  private final String kind;
  private final Random random;
  private final double size;
  private double main;
  private double small;
  private final TrueProcess process;

  /** The time in which the process shows what it does. */
  private final double time;

  /** Its response to the step. */
  private final double response;

  private final double cycle;

  /** 0 for as many as the cycle gives. */
  private final int samples;

  private HardCases(String kind, long seed, int samples) {
    this.samples = samples;
    this.kind = kind;
    random = new Random(new SplittableRandom(31 * seed + kind.hashCode()).nextLong());
    size = sign() * between(5, 15);
    process = plant();
    boolean ramps = process.integrating() || kind.startsWith("furnace");
    time = ramps ? between(2.5, 5) * small : main + small;
    response =
        Math.abs(size * process.gain())
            * (!ramps ? 1 : process.integrating() ? 3 * time : 3 * time / main);
    cycle = Math.rint(1000 * Math.min(small / between(6, 20), time / 40)) / 1000;
  }

  public static HardCase of(String kind, long seed) {
    return of(kind, seed, 0);
  }

  /** With so many samples in the same time. */
  public static HardCase of(String kind, long seed, int samples) {
    HardCases maker = new HardCases(kind, seed, samples);
    return new HardCase(kind, kind + "-" + seed, maker.record(), maker.process, maker.cycle);
  }

  /** Evenly on a logarithmic scale. */
  private double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private int sign() {
    return random.nextInt(3) == 0 ? -1 : 1;
  }

  private TrueProcess plant() {
    double gain = sign() * between(0.3, 6);
    main = between(4, 900);
    boolean furnace = kind.startsWith("furnace");
    small = main * (furnace ? between(0.015, 0.05) : between(0.1, 2));
    double second = Math.min(main, small * random.nextDouble(0.05, 0.7));
    double third =
        random.nextBoolean() ? 0 : Math.min(second, small - second) * random.nextDouble(0.1, 0.6);
    double delay = small - second - third;
    if (kind.endsWith("level")) {
      return TrueProcess.lags(kind, gain / 60 / small, delay, second, third).over(0, 1);
    }
    if (kind.equals("underdamped")) {
      small = main * between(0.15, 0.6);
      TrueProcess pair =
          TrueProcess.lags(kind, gain, 0.6 * small, 0.4 * small)
              .over(1, 2 * between(0.1, 0.65) * main, main * main);
      main *= 4;
      return pair;
    }
    TrueProcess lags = TrueProcess.lags(kind, gain, delay, main, second, third);
    if (!kind.equals("inverse")) {
      return lags;
    }
    double zero = main * between(0.15, 1);
    small += zero;
    return new TrueProcess(kind, List.of(gain, -gain * zero), lags.denominator(), delay);
  }

  /** So many responses' time, with noise of 0.3 to 2 % of one. */
  private Rig rig(double responses, double... levels) {
    double seconds = responses * between(4.5, 7) * time;
    Rig rig =
        samples == 0
            ? new Rig(process, cycle, (int) (seconds / cycle), random)
            : new Rig(process, seconds / samples, samples, random);
    rig.command =
        rig.stairs(
            between(0.1, 0.2) / responses, Arrays.stream(levels).map(x -> x * size).toArray());
    rig.noise = response * between(0.003, 0.02);
    return rig;
  }

  /** In automatic under a PI that is rather calm, with the setpoint's levels in responses. */
  private Rig loop(double responses, double... levels) {
    double scale = (process.integrating() ? 0.3 : 0.6) * response / Math.abs(size);
    Rig rig =
        rig(
            responses * (process.integrating() ? 1.5 : 1),
            Arrays.stream(levels).map(x -> x * scale).toArray());
    double closed = small * between(2.5, 6);
    rig.controller =
        process.integrating()
            ? Pid.pi(1 / (process.gain() * closed), 4 * closed)
            : Pid.pi(
                (main + small / 3) / (process.gain() * closed),
                Math.min(main + small / 3, 4 * closed));
    rig.noise *= process.integrating() ? 0.15 : 0.5;
    return rig;
  }

  private Recording record() {
    double u = Math.abs(size);
    Rig rig =
        switch (kind) {
          case "cl_sp", "cl_sp_load", "cl_level", "cl_saturated", "cl_backlash", "cl_slow" ->
              loop(2.2, 1, 0);
          case "cl_walk", "cl_load", "cl_upset", "cl_sine" -> loop(4, 0);
          case "stiction" -> loop(12, 0);
          case "backlash_stairs" -> rig(3, 0.5, 1, 0.5);
          case "stairs_curved" -> rig(3, 0.5, 1, 0);
          case "heatcool" -> rig(2.5, 1, -1, 0);
          case "archive" -> loop(60, 0);
          case "door", "deadband" -> random.nextInt(3) == 0 ? loop(2.2, 1, 0) : rig(1, 1);
          case "slow" -> rig(1.6, 1);
          default -> random.nextInt(4) == 0 ? rig(2, 1, 0) : rig(1, 1);
        };
    double memory = time / rig.step;
    int when = (int) (rig.samples * random.nextDouble(0.35, 0.8));
    double load = sign() * u * between(0.2, 0.6);
    switch (kind) {
      case "coloured" ->
          rig.upset = rig.coloured(response * between(0.02, 0.07), memory * between(0.05, 0.5));
      case "drift", "cl_sp", "cl_walk" -> rig.load = rig.walk(u * between(0.1, 0.5));
      case "cl_level", "cl_slow" -> rig.load = rig.walk(u * between(0.03, 0.2));
      case "loadstep", "cl_sp_load", "cl_load" -> rig.load = i -> i < when ? 0 : load;
      case "ol_sine", "cl_sine" ->
          rig.upset = rig.sine(response * between(0.04, 0.15), between(2.5, 14));
      case "cl_upset" -> rig.upset = rig.coloured(0.2 * response, memory * between(0.2, 2));
      case "cl_saturated" -> rig.limit = 0.6 * u * between(1.02, 1.3);
      case "cl_backlash" -> rig.valve = Rig.sticky(u * between(0.05, 0.25), 0, random.nextDouble());
      case "backlash_stairs" ->
          rig.valve = Rig.sticky(u * between(0.08, 0.35), 0, random.nextDouble());
      case "stiction" -> {
        rig.valve = Rig.sticky(0.3 * u, 0.8, 0.5);
        rig.load = i -> 0.1 * load;
      }
      case "level" -> rig.load = i -> 0.5 * load;
      case "stairs_curved" -> {
        // The truth is the slope at the steep end.
        double flat = random.nextDouble(0.35, 0.7);
        rig.valve = x -> flat * x + (x / size > 0.5 ? (1 - flat) * (x - size / 2) : 0);
      }
      case "heatcool" -> {
        double weak = between(0.3, 0.7);
        rig.valve = x -> x < 0 ? weak * x : x;
      }
      case "furnace_cooling" ->
          rig.upset =
              i ->
                  -Math.abs(load)
                      * Math.signum(size)
                      * process.gain()
                      * (1 - Math.exp(-i * rig.step / main));
      case "archive" -> archive(rig, u);
      default -> {}
    }
    return damaged(rig.play());
  }

  /** Days in automatic, in which the setpoint is changed three times. */
  private void archive(Rig rig, double u) {
    int[] changes =
        IntStream.range(0, 3)
            .map(k -> (int) (rig.samples * (k + random.nextDouble(0.2, 0.8)) / 3))
            .toArray();
    rig.command = i -> 0.6 * response * (Arrays.stream(changes).filter(at -> at <= i).count() % 2);
    rig.load = rig.walk(u * between(0.2, 1));
  }

  private Recording damaged(Recording clean) {
    double[] u = clean.input();
    double[] y = clean.output().clone();
    double range = Arrays.stream(y).max().orElseThrow() - Arrays.stream(y).min().orElseThrow();
    int somewhere = random.nextInt(y.length / 20, y.length * 4 / 5);
    int run = random.nextInt(3, 4 + y.length / 30);
    switch (kind) {
      case "deadband" -> y = Historian.deadBand(y, range * between(0.03, 0.12));
      case "door" -> {
        double band = between(0.02, 0.08);
        y = Historian.swingingDoor(y, range * band);
        u = Historian.swingingDoor(u, Math.abs(size) * band);
      }
      case "quantised" -> {
        double unit = range * between(0.02, 0.12);
        y = Arrays.stream(y).map(value -> Rig.written(unit * Math.rint(value / unit))).toArray();
      }
      case "interpolated" -> {
        int every = Math.max(2, (int) (small / cycle * between(0.3, 1.5)));
        u = Historian.interpolated(u, every, random.nextInt(every));
      }
      case "slow", "cl_slow" -> {
        int every =
            (int)
                Math.max(
                    2, time / cycle / (kind.equals("slow") ? between(2.5, 6) : between(6, 15)));
        return Historian.thinned(clean, every, random.nextInt(every));
      }
      case "outliers" -> {
        for (int i = random.nextInt(60); i < y.length; i += random.nextInt(10, y.length / 3 + 20)) {
          y[i] =
              random.nextBoolean() ? 32_767 : Rig.written(y[i] + sign() * range * between(0.2, 2));
        }
      }
      case "dropout" ->
          Arrays.fill(
              y,
              somewhere,
              somewhere + run,
              List.of(0.0, 32_767.0, -9999.0).get(random.nextInt(3)));
      case "frozen" -> Arrays.fill(y, somewhere, somewhere + 2 * run + 6, y[somewhere]);
      case "pv_clipped" -> {
        double reach = Rig.written(range * random.nextDouble(0.55, 0.85));
        y =
            Arrays.stream(y)
                .map(value -> Math.max(60 - reach, Math.min(60 + reach, value)))
                .toArray();
      }
      default -> {}
    }
    return Historian.with(clean, u, y);
  }
}
