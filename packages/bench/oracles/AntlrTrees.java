import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.*;

/**
 * Prints the trees of ANTLR's own interpreter, which ignores actions and takes every predicate as true.
 *
 * It answers each line of standard input with one line. Fields are separated by tabs.
 *
 *   grammar PARSER-FILE LEXER-FILE LIBRARY   "ready", or "failed" and why. The lexer's file is empty for a combined grammar.
 *   parse FILE ENCODING START-RULE SECONDS   "tree" and the tree as src/antlr/outline.ts has it, "rejected", or "slow"
 */
public class AntlrTrees {
  static Grammar grammar;
  static LexerInterpreter lexer;
  static ParserInterpreter parser;

  static class OutOfTime extends RuntimeException {}

  public static void main(String[] arguments) throws Exception {
    // The interpreter recurses on its input, so it gets a thread with a large stack.
    Thread worker = new Thread(null, AntlrTrees::serve, "oracle", 1 << 29);
    worker.start();
    worker.join();
  }

  static void serve() {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).lines().forEach(line -> {
      String[] fields = line.split("\t", -1);
      try {
        out.println(fields[0].equals("grammar") ? load(fields[1], fields[2], fields[3]) : parse(read(fields[1], fields[2]), fields[3], Double.parseDouble(fields[4])));
      } catch (OutOfTime | OutOfMemoryError | StackOverflowError error) {
        out.println("slow");
      } catch (Exception error) {
        out.println("failed\t" + error.toString().replaceAll("\\s+", " "));
      }
    });
  }

  static String load(String parserFile, String lexerFile, String library) throws Exception {
    ANTLRToolListener strict = new ANTLRToolListener() {
      public void info(String message) {}
      public void warning(ANTLRMessage message) {}
      public void error(ANTLRMessage message) { throw new IllegalArgumentException(message.toString()); }
    };
    Grammar tokens = lexerFile.isEmpty() ? null : new LexerGrammar(lexerFile, read(lexerFile, "utf8"), strict) {
      @Override public void loadImportedGrammars() { tool.libDirectory = library; super.loadImportedGrammars(); }
    };
    grammar = new Grammar(parserFile, read(parserFile, "utf8"), tokens, strict) {
      @Override public void loadImportedGrammars() { tool.libDirectory = library; super.loadImportedGrammars(); }
      @Override public void importTokensFromTokensFile() {}
    };
    lexer = (tokens == null ? grammar : tokens).createLexerInterpreter(CharStreams.fromString(""));
    parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
    lexer.removeErrorListeners();
    lexer.addErrorListener(new BaseErrorListener() {
      @Override public void syntaxError(Recognizer<?, ?> source, Object token, int line, int column, String message, RecognitionException cause) {
        throw new ParseCancellationException();
      }
    });
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    return "ready";
  }

  static String read(String file, String encoding) throws IOException {
    return new String(Files.readAllBytes(Path.of(file)), encoding);
  }

  /** As ANTLR's manual advises: SLL first, and full LL only if that fails. Both give the same tree. */
  static String parse(String input, String start, double seconds) {
    var clock = java.lang.management.ManagementFactory.getThreadMXBean();
    long deadline = clock.getCurrentThreadCpuTime() + (long) (seconds * 1e9);
    for (PredictionMode mode : new PredictionMode[] {PredictionMode.SLL, PredictionMode.LL}) {
      lexer.setInputStream(CharStreams.fromString(input));
      CommonTokenStream tokens = new CommonTokenStream(lexer) {
        int calls;
        @Override public void consume() { tick(); super.consume(); }
        @Override protected int fetch(int count) { tick(); return super.fetch(count); }
        void tick() { if (++calls % 64 == 0 && clock.getCurrentThreadCpuTime() > deadline) throw new OutOfTime(); }
      };
      parser.setTokenStream(tokens);
      parser.getInterpreter().setPredictionMode(mode);
      try {
        ParseTree tree = parser.parse(grammar.getRule(start).index);
        // A start rule without EOF may stop early. That is no parse of the whole text.
        if (tokens.LA(1) != Token.EOF) continue;
        StringBuilder text = new StringBuilder("tree\t");
        write(tree, text);
        return text.toString();
      } catch (ParseCancellationException | java.util.EmptyStackException rejection) {
        // On to the next mode.
      }
    }
    return "rejected";
  }

  static void write(ParseTree node, StringBuilder out) {
    if (node instanceof TerminalNode leaf) {
      Token token = leaf.getSymbol();
      if (token.getType() == Token.EOF) return;
      String name = lexer.getVocabulary().getSymbolicName(token.getType());
      if (name != null && !name.startsWith("T__")) out.append(name);
      out.append(':').append(token.getStopIndex() < token.getStartIndex() ? 0 : token.getText().length()).append(' ');
      return;
    }
    out.append('(').append(parser.getRuleNames()[((RuleContext) node).getRuleIndex()]).append(' ');
    for (int index = 0; index < node.getChildCount(); index++) write(node.getChild(index), out);
    out.append(") ");
  }
}
