package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * A random program of moves, branches and loops over a few REALs. It exists twice: as statement
 * list for the tracer, and as Java that shows what it really does.
 */
final class RandomPlant {
  /** Cells 0 to 3 are MD0 to MD12, and this one is the controller's input. */
  static final int GAIN = 4;

  private static final int SETTLING_CYCLES = 8;

  private record Part(String text, Consumer<double[]> effect) {}

  private final Random random;
  private final Part main;
  private final Part cyclic;
  private final List<Double> gains = new ArrayList<>();
  private int switches;
  private int labels;

  RandomPlant(Random random) {
    this.random = random;
    main = statements(2);
    Part call = new Part(MadeProgram.CALL, cells -> gains.add(cells[GAIN]));
    cyclic = both(both(statements(2), random.nextInt(3) == 0 ? when(call) : call), statements(1));
  }

  MadeProgram program() {
    return new MadeProgram().with("OB1", main.text).with("OB35", cyclic.text);
  }

  /** What the controller gets, once a value that was written into a cell has had time to arrive. */
  List<Double> gainsAfterWriting(int cell, double value) {
    double[] cells = {11, 12, 13, 14, 15};
    for (int cycle = -SETTLING_CYCLES; cycle < 5 * SETTLING_CYCLES; cycle++) {
      if (cycle == 0) {
        cells[cell] = value;
      } else if (cycle == SETTLING_CYCLES) {
        gains.clear();
      }
      for (Part ob : List.of(main, cyclic)) {
        switches = random.nextInt(4);
        ob.effect.accept(cells);
      }
    }
    return gains;
  }

  private Part statements(int depth) {
    Part all = new Part("", cells -> {});
    for (int i = random.nextInt(4); i > 0; i--) {
      int kind = depth == 0 ? 0 : random.nextInt(8);
      all = both(all, kind < 5 ? move() : kind < 7 ? when(statements(depth - 1)) : loop(depth - 1));
    }
    return all;
  }

  private Part move() {
    int from = random.nextInt(GAIN + 1);
    int other = random.nextInt(GAIN + 1);
    int to = Math.min(GAIN, random.nextInt(GAIN + 2));
    String load = "; L " + name(from);
    String store = "; T " + name(to) + ";";
    return switch (random.nextInt(7)) {
      case 0 -> new Part("; L " + from + ".0" + store, c -> c[to] = from);
      case 1 -> new Part(load + "; L 1.0; +R; NEGR" + store, c -> c[to] = -(c[from] + 1));
      case 2 ->
          new Part(load + "; L " + name(other) + "; -R" + store, c -> c[to] = c[from] - c[other]);
      default -> new Part(load + store, c -> c[to] = c[from]);
    };
  }

  private Part when(Part body) {
    int bit = random.nextInt(2);
    int wanted = random.nextInt(2);
    String label = "x" + labels++;
    return new Part(
        "; %s I0.%d; JNB %s %s; %s:;"
            .formatted(wanted == 1 ? "A" : "AN", bit, label + ";", body.text, label),
        cells -> {
          if ((switches >> bit & 1) == wanted) {
            body.effect.accept(cells);
          }
        });
  }

  /** Three rounds, or as many as an input says. */
  private Part loop(int depth) {
    Part body = statements(depth);
    boolean counted = random.nextBoolean();
    String label = "x" + labels++;
    String count = "LW" + (30 + 2 * depth);
    return new Part(
        "; L %s; %s: T %s; %s; L %s; LOOP %s;"
            .formatted(counted ? "3" : "IW2", label, count, body.text, count, label),
        cells -> {
          for (int round = counted ? 3 : 1 + switches; round > 0; round--) {
            body.effect.accept(cells);
          }
        });
  }

  private static Part both(Part first, Part second) {
    return new Part(first.text + second.text, first.effect.andThen(second.effect));
  }

  private static String name(int cell) {
    return cell == GAIN ? "DB41.DBD20" : "MD" + 4 * cell;
  }

  @Override
  public String toString() {
    return "OB1" + main.text + "\nOB35" + cyclic.text;
  }
}
