package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Declaration;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Section;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Location;

/**
 * Where a project calls one controller, and what feeds its inputs. Its texts are in the language
 * that was current when it was traced.
 *
 * @param allCallsKnown false if code that was not read may call it too
 * @param inputs one for each variable that the user may enter, by address
 * @param strayWriters the blocks that write through pointers whose targets are not known
 * @param notes what limits the answer, in the user's words
 * @param otherSources the cells that are copied to inputs which are not published
 */
@Internal
public record LoopWiring(
    BlockType type,
    Location location,
    List<Call> calls,
    boolean allCallsKnown,
    List<Feed> inputs,
    List<BlockId> strayWriters,
    List<String> notes,
    List<Address> otherSources) {
  private static final Texts TEXT = Texts.of("wiring");

  /**
   * One call of the controller.
   *
   * @param intervalMs of the OB; empty if it has none, or the project does not state it
   * @param path such as {@code OB1@80 > FB20@4776}: each block, and the byte of its call
   * @param conditional whether some runs of the OB leave it out
   */
  public record Call(BlockId ob, OptionalInt intervalMs, String path, boolean conditional) {
    private String inWords() {
      String from =
          intervalMs.isEmpty()
              ? ob.toString()
              : TEXT.get("call.interval", ob, Numbers.showSeconds(intervalMs.getAsInt() / 1e3));
      return TEXT.get(conditional ? "call.conditional" : "call", from, path);
    }
  }

  /** The answer where nothing can be traced, for this reason. */
  public static LoopWiring unknown(BlockType type, Location location, String why) {
    List<Feed> inputs =
        inputsOf(type).stream()
            .map(variable -> Feed.of(variable, Feed.Type.UNKNOWN, Words.untraced()))
            .toList();
    return new LoopWiring(
        type, location, List.of(), false, inputs, List.of(), List.of(why), List.of());
  }

  static List<Variable> inputsOf(BlockType type) {
    return type.variables().stream().filter(variable -> variable.kind().isEditable()).toList();
  }

  /** A stand-in for each double word that lies unpublished between the inputs and the outputs. */
  static List<Variable> unpublishedInputsOf(BlockType type) {
    List<Variable> all = new ArrayList<>();
    int end = 0;
    for (Variable next : type.variables()) {
      for (int at = end + end % 2; at + 4 <= next.offset(); at += 2) {
        all.add(new Declaration("", "").skipTo(at).real("", 0).in());
      }
      if (next.section() != Section.IN) {
        break;
      }
      end = next.offset() + next.type().size();
    }
    return all;
  }

  /** A line for each call, or one that says why there is none. */
  public List<String> callsInWords() {
    return calls.isEmpty()
        ? List.of(TEXT.get(allCallsKnown ? "call.never" : "call.unknown"))
        : calls.stream().map(Call::inWords).toList();
  }

  /** Empty for an output, or a variable of another type. */
  public Optional<Feed> feed(Variable variable) {
    return inputs.stream().filter(feed -> feed.variable().equals(variable)).findFirst();
  }

  /** Whether it is about this controller, which a loop stops being when it is moved. */
  public boolean describes(BlockType otherType, Location otherLocation) {
    return type.equals(otherType) && location.equals(otherLocation);
  }

  /** What is wrong with the way it is called, given these values. */
  public List<Finding> findings(Instance values) {
    return new CallFindings(this, values).all();
  }
}
