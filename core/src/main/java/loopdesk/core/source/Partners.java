package loopdesk.core.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.Span;
import loopdesk.core.step7.Found;
import loopdesk.core.wiring.LoopWiring;

/**
 * Tells which two instances are the halves of one loop, where that is certain.
 *
 * @param controllers all that the project or the CPU holds
 * @param wiring what has been traced of them, if anything
 */
@Internal
public record Partners(List<Found> controllers, Map<Found, LoopWiring> wiring) {

  /** The one that the program connects it to, if neither of them is connected to any other. */
  public Optional<Found> of(Found half) {
    List<Found> others = connected(half);
    return others.size() == 1 && connected(others.get(0)).size() == 1
        ? Optional.of(others.get(0))
        : Optional.empty();
  }

  /** A loop, with the one or two instances that it is made of, and what is traced of them. */
  public record Opened(Loop loop, List<Found> from, Optional<LoopWiring> wiring) {}

  /** The loop of a controller in this source, joined to its partner if it has a certain one. */
  public Opened open(Path source, Found found) {
    List<Found> from = Stream.concat(Stream.of(found), of(found).stream()).toList();
    List<LoopWiring> traced =
        from.stream().flatMap(each -> Stream.ofNullable(wiring.get(each))).toList();
    List<Loop> loops =
        from.stream().map(each -> withMarks(Sources.loopOf(source, each), each)).toList();
    if (from.size() == 1) {
      return new Opened(loops.get(0), from, traced.stream().findFirst());
    }
    Loop joined = Joining.of(loops.get(0), loops.get(1));
    return new Opened(
        joined,
        from,
        Optional.of(traced)
            .filter(both -> both.size() == 2)
            .map(both -> Joining.wiring(joined, both.get(0), both.get(1))));
  }

  /** A controller's loop, with the marks of its wired inputs. */
  public Loop withMarks(Loop loop, Found found) {
    LoopWiring traced = wiring.get(found);
    return traced == null ? loop : loop.withInputs(loop.inputs().traced(traced));
  }

  /** Those of the right type in its program. */
  public List<Found> candidates(Found half) {
    return Joining.partner(half.type()).stream()
        .flatMap(type -> controllers.stream().filter(other -> other.type().equals(type)))
        .filter(other -> other.program().equals(half.program()))
        .toList();
  }

  private List<Found> connected(Found half) {
    return candidates(half).stream()
        .filter(other -> takesFrom(half, other) || takesFrom(other, half))
        .toList();
  }

  /** The halves talk through structures that are not published. */
  private boolean takesFrom(Found taker, Found giver) {
    LoopWiring traced = wiring.get(taker);
    Span bytes = giver.location().span(giver.type());
    return traced != null && traced.otherSources().stream().anyMatch(at -> liesIn(at, bytes));
  }

  /** The PID's structure begins just after its last published output. */
  private static boolean liesIn(Address at, Span bytes) {
    return at.area() == Area.DB
        && at.db() == bytes.db()
        && at.offset() >= bytes.offset()
        && at.offset() <= bytes.end();
  }
}
