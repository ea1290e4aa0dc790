package loopdesk.core.step7;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.stream.IntStream;
import loopdesk.core.base.DecodedText;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.SourceNames;
import loopdesk.core.plc.Location;
import org.jspecify.annotations.Nullable;

/** The controllers in an STL source of STEP 7 V5, or in a {@code .db} source of TIA Portal. */
public final class StlSource {
  private static final Texts TEXT = Texts.of("step7");
  private static final int MAX_BYTES = 64 << 20;

  private record Place(StlBlock block, Map<Variable, StlBlock.Assignment> assigned) {}

  private final Path file;
  private final byte[] bytes;
  private final DecodedText decoded;
  private final List<Found> controllers = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final int dbs;

  /** Reads a file; {@code hint} is the type for a DB whose block and variables do not tell. */
  public StlSource(Path file, @Nullable BlockType hint) {
    this(file, hint, null);
  }

  /** In this code page; null to have it guessed. */
  @Internal
  public StlSource(Path file, @Nullable BlockType hint, @Nullable Charset charset) {
    this.file = file;
    bytes = UserFiles.read(file, MAX_BYTES);
    decoded = DecodedText.in(charset, bytes);
    String code = StlBlock.code(decoded.text());
    List<StlBlock> blocks = StlBlock.parse(decoded.text(), code, file.toString());
    if (blocks.isEmpty()) {
      throw new InputException(TEXT.get("stl.none", file));
    }
    dbs = blocks.size();
    StlDeclarations declarations = new StlDeclarations(code);
    OtherControllers others = new OtherControllers();
    for (StlBlock block : blocks) {
      if (!block.block().isEmpty()) {
        new StlSearch(declarations, block, others, notes::add)
            .run(hint)
            .forEach(hit -> add(block, hit));
      }
    }
    notes.addAll(others.notes());
  }

  public static boolean isOne(Path file) {
    return UserFiles.extension(file).matches("awl|stl|db");
  }

  public Inventory inventory() {
    return new Inventory(UserFiles.baseName(file), dbs, controllers, List.of(), notes);
  }

  private void add(StlBlock block, StlSearch.Hit hit) {
    BlockType type = hit.type();
    String prefix = StlSearch.prefix(hit.path());
    Instance instance = type.create();
    hit.initial()
        .forEach(
            (variable, text) -> {
              try {
                instance.set(variable, text.isEmpty() ? 0 : StlLiterals.parse(variable, text));
              } catch (InputException e) {
                throw new InputException(file + ", " + hit.block() + ": " + e.getMessage(), e);
              }
            });
    Map<Variable, StlBlock.Assignment> assigned = new HashMap<>();
    for (StlBlock.Assignment assignment : hit.assignments()) {
      String name = assignment.name().substring(prefix.length());
      try {
        Optional<String> refusal = type.refusalOf(name);
        if (refusal.isPresent()) {
          throw new InputException(refusal.get());
        }
        if (!type.isPartial() || type.find(name).isPresent()) {
          Variable variable = type.variable(name);
          instance.set(variable, StlLiterals.parse(variable, assignment.value()));
          assigned.put(variable, assignment);
        }
      } catch (InputException e) {
        throw new InputException(
            TEXT.get(
                "stl.line",
                file,
                StlBlock.lineOf(decoded.text(), assignment.from()),
                String.valueOf(e.getMessage())),
            e);
      }
    }
    boolean multiInstance = !prefix.isEmpty() || block.sheet();
    boolean unplaced = hit.offset() == StlLayout.UNKNOWN;
    boolean usual = multiInstance || block.block().matches("S?FB " + type.number());
    Location location =
        new Location(
            block.symbol().isEmpty() ? block.number() : Loop.usualLocation(type).db(),
            Math.max(0, hit.offset()));
    controllers.add(
        Found.of(
                instance,
                location,
                type.hasSystemBlock() && hit.block().matches("(?i)SFB.*"),
                unplaced
                        && hit.certainty() == Found.Certainty.CERTAIN
                        && (multiInstance || type.hasAddresses())
                    ? Found.Certainty.UNPLACED
                    : hit.certainty())
            .named("", block.symbol(), block.title(), hit.path())
            .withNames(
                new SourceNames(
                    block.symbol(),
                    usual ? "" : block.block(),
                    multiInstance,
                    unplaced && (multiInstance || type.hasAddresses()))));
    places.add(new Place(block, assigned));
  }

  /** The file's bytes with other values for one of its controllers. All else stays as it is. */
  public byte[] with(Found controller, Instance values) {
    Place place =
        places.get(
            IntStream.range(0, places.size())
                .filter(i -> controllers.get(i).equals(controller))
                .findFirst()
                .orElseThrow());
    String text = decoded.text();
    String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    NavigableMap<StlBlock.Assignment, String> replaced =
        new TreeMap<>(Comparator.comparingInt(StlBlock.Assignment::from));
    StringBuilder added = new StringBuilder();
    for (Change change : Change.between(controller.instance(), values, variable -> true)) {
      String literal = StlLiterals.format(change.variable().type(), change.to());
      StlBlock.Assignment old = place.assigned.get(change.variable());
      if (old != null) {
        replaced.put(old, literal);
      } else {
        added.append(
            "   "
                + (controller.path().isEmpty() ? "" : controller.path() + ".")
                + change.variable().name()
                + " := "
                + literal
                + ";"
                + lineEnd);
      }
    }
    StringBuilder edited = new StringBuilder(text).insert(place.block.end(), added);
    replaced
        .descendingMap()
        .forEach(
            (old, literal) ->
                edited.replace(old.from(), old.from() + old.value().length(), literal));
    boolean unicode = decoded.charset().name().startsWith("UTF");
    if (!unicode && text.length() == bytes.length) {
      return inOwnBytes(edited.toString(), text);
    }
    if (!unicode && !Arrays.equals(text.getBytes(decoded.charset()), bytes)) {
      throw new InputException(TEXT.get("stl.codePage", file, decoded.charset()));
    }
    boolean marked = bytes.length > text.getBytes(decoded.charset()).length;
    return ((marked ? "\uFEFF" : "") + edited).getBytes(decoded.charset());
  }

  /**
   * A guessed code page may be wrong, so what is not ASCII is copied from the file, byte for byte.
   */
  private byte[] inOwnBytes(String edited, String original) {
    PrimitiveIterator.OfInt foreign =
        IntStream.range(0, bytes.length).filter(i -> original.charAt(i) > 127).iterator();
    byte[] result = new byte[edited.length()];
    for (int i = 0; i < result.length; i++) {
      result[i] = edited.charAt(i) > 127 ? bytes[foreign.nextInt()] : (byte) edited.charAt(i);
    }
    return result;
  }
}
