package loopdesk.core.step7;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.plc.Address;
import loopdesk.core.plc.Area;
import loopdesk.core.wiring.BlockId;
import loopdesk.core.wiring.Program;

/**
 * Names an address as the program does: by its symbol, or by its DB's symbol and the member. Member
 * names come from the interface texts, which list the same variables as the compiled interface.
 */
final class AddressNames implements Function<Address, String> {
  private static final int UDT_TEXT = 1;
  private static final int FB_TEXT = 4;
  private static final int DB_TEXT = 6;
  private static final int DEEPEST = 64;
  private static final int MOST_LINES = 200_000;
  private static final Pattern DECLARATION =
      Pattern.compile("(\\w++)\\s*+(?:\\{[^}]*+})?\\s*+:\\s*+([^;:]*+).*", Pattern.DOTALL);
  private static final Pattern BLOCK = Pattern.compile("(UDT|S?FB)\\s*(\\d{1,5})\\s*");
  private static final Pattern ELEMENTARY = Pattern.compile("(?!STRING|DATE_AND_TIME)\\w+\\s*");

  private record Key(int kind, int number) {}

  private final Project.Folder folder;
  private final Map<Integer, CompiledInterface> layouts;
  private final Map<String, String> symbols = new HashMap<>();
  private final Map<Key, DbaseTable.Row> texts = new HashMap<>();
  private final Map<Integer, Map<Long, String>> members = new HashMap<>();

  AddressNames(
      Project.Folder folder,
      Map<Integer, CompiledInterface> layouts,
      Map<BlockId, Program.Block> code) {
    this.folder = folder;
    this.layouts = layouts;
    folder.symbols().forEach(symbol -> symbols.putIfAbsent(symbol.address(), symbol.name()));
    for (DbaseTable.Row part : folder.blocks().parts()) {
      Key key = new Key(part.number("SUBBLKTYP"), part.number("BLKNUMBER"));
      boolean open = code.get(new BlockId(BlockId.Type.FB, key.number)) instanceof Program.Open;
      if ((key.kind == FB_TEXT ? open : key.kind == UDT_TEXT || key.kind == DB_TEXT)
          && !CodeBlocks.isProtected(part)) {
        texts.put(key, part);
      }
    }
  }

  @Override
  public String apply(Address address) {
    if (address.area() != Area.DB) {
      return symbols.getOrDefault(address.toString(), "");
    }
    String db = symbols.getOrDefault("DB" + address.db(), "");
    String member =
        members
            .computeIfAbsent(address.db(), this::membersOf)
            .getOrDefault(8L * address.offset() + address.bit(), "");
    return db.isEmpty() || member.isEmpty() ? db + member : db + "." + member;
  }

  /** By bit address. Empty unless the texts and the compiled interface agree. */
  private Map<Long, String> membersOf(int db) {
    CompiledInterface layout = layouts.get(db);
    if (layout == null) {
      return Map.of();
    }
    Key own =
        layout.nests().stream()
            .filter(nest -> nest.route().isEmpty() && !nest.system())
            .map(nest -> new Key(FB_TEXT, nest.number()))
            .findFirst()
            .orElse(new Key(DB_TEXT, db));
    Listing listing = new Listing(layout);
    Map<Long, String> byBit = new HashMap<>();
    if (listing.add(own, "", 0) && listing.names.size() == layout.leaves().size()) {
      for (int i = 0; i < listing.names.size(); i++) {
        byBit.put(layout.leaves().get(i).bit(), listing.names.get(i));
      }
    }
    return byBit;
  }

  private Optional<List<String>> lines(Key key) {
    try {
      return Optional.ofNullable(texts.get(key))
          .map(row -> new String(row.memo("MC5CODE", "MC5LEN"), folder.charset()))
          .map(text -> text.lines().map(line -> line.split("//", -1)[0].strip()).toList());
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }

  /** The names of one DB's variables, in order. An array counts as one variable. */
  private final class Listing {
    final List<String> names = new ArrayList<>();
    private final CompiledInterface layout;
    private int linesRead;

    Listing(CompiledInterface layout) {
      this.layout = layout;
    }

    boolean add(Key key, String prefix, int depth) {
      List<String> lines = depth > DEEPEST ? List.of() : lines(key).orElse(List.of());
      linesRead += lines.size();
      List<String> path = new ArrayList<>(List.of(prefix));
      boolean inOut = false;
      int skipped = 0;
      for (String line : linesRead > MOST_LINES ? List.<String>of() : lines) {
        Matcher declared = DECLARATION.matcher(line);
        if (line.equals("VAR_TEMP")) {
          break;
        } else if (line.startsWith("END_STRUCT") && skipped > 0) {
          skipped--;
        } else if (line.startsWith("END_STRUCT") && path.size() > 1) {
          path.remove(path.size() - 1);
        } else if (skipped > 0) {
          skipped += line.endsWith("STRUCT") ? 1 : 0;
        } else if (!declared.matches()) {
          inOut = line.startsWith("VAR") ? line.equals("VAR_IN_OUT") : inOut;
        } else {
          String name = path.get(path.size() - 1) + declared.group(1);
          String type = declared.group(2).strip();
          Matcher block = BLOCK.matcher(type);
          if (inOut || type.startsWith("ARRAY") || !(block.matches() || type.equals("STRUCT"))) {
            names.add(ELEMENTARY.matcher(type).matches() && !type.equals("STRUCT") ? name : "");
            skipped = type.endsWith("STRUCT") ? 1 : 0;
          } else if (type.equals("STRUCT")) {
            path.add(name + ".");
          } else if (!addBlock(block.group(1), Integer.parseInt(block.group(2)), name, depth)) {
            return false;
          }
        }
      }
      return !lines.isEmpty() && linesRead <= MOST_LINES;
    }

    private boolean addBlock(String kind, int number, String name, int depth) {
      Key key = new Key(kind.equals("UDT") ? UDT_TEXT : FB_TEXT, number);
      if (kind.equals("UDT") || (kind.equals("FB") && texts.containsKey(key))) {
        return add(key, name + ".", depth + 1);
      }
      // All that is inside a closed block goes by the multi-instance's name.
      Optional<CompiledInterface.Nest> nest =
          layout.nests().stream()
              .filter(one -> one.number() == number && one.system() == kind.equals("SFB"))
              .findFirst();
      nest.ifPresent(one -> one.leaves().forEach(leaf -> names.add(name)));
      return nest.isPresent() && names.size() <= layout.leaves().size();
    }
  }
}
