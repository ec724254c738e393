package dev.tern.forwarders;

import dev.tern.forwarders.metadata.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javassist.ByteArrayClassPath;
import javassist.CannotCompileException;
import javassist.ClassPool;
import javassist.CtBehavior;
import javassist.CtClass;
import javassist.CtConstructor;
import javassist.CtField;
import javassist.CtMethod;
import javassist.CtNewConstructor;
import javassist.CtNewMethod;
import javassist.LoaderClassPath;
import javassist.Modifier;
import javassist.NotFoundException;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.Descriptor;
import javassist.bytecode.InnerClassesAttribute;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SourceFileAttribute;
import org.jspecify.annotations.Nullable;

/** Applies a table's entries to classes, in memory. */
final class Weaver {
  private static final Pattern HEADER = Pattern.compile("(?<name>[\\w$-]+)\\((?<list>[^)]*)");
  private static final Pattern PARAMETER_NAME = Pattern.compile("\\w+(?=,|$)");

  private final ClassPool pool = new ClassPool();
  private final Map<String, CtClass> changed = new TreeMap<>();
  private final Provenance provenance;
  private final Forwarding forwarding;
  private @Nullable CtClass current;
  private String module = "okhttp";

  private Weaver(Map<String, byte[]> compiled, List<Path> libraries, Provenance provenance)
      throws NotFoundException {
    this.provenance = provenance;
    this.forwarding = new Forwarding(provenance);
    pool.appendClassPath(new LoaderClassPath(ClassLoader.getPlatformClassLoader()));
    for (Path library : libraries) {
      pool.appendClassPath(library.toString());
    }
    compiled.forEach(
        (file, bytes) -> {
          if (file.endsWith(".class")) {
            String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
            pool.insertClassPath(new ByteArrayClassPath(name, bytes));
          }
        });
  }

  /** Returns the class files that {@code entries} change or add, by path like {@code compiled}. */
  static Map<String, byte[]> weave(
      Map<String, byte[]> compiled,
      List<Path> libraries,
      List<Entry> entries,
      Provenance provenance)
      throws IOException, CannotCompileException, NotFoundException {
    Weaver weaver = new Weaver(compiled, libraries, provenance);
    for (Entry entry : entries) {
      try {
        weaver.apply(entry);
      } catch (BadBytecode
          | CannotCompileException
          | NotFoundException
          | IllegalArgumentException e) {
        throw entry.refused("forwarders.txt", e);
      }
    }
    Map<String, byte[]> files = new TreeMap<>();
    for (CtClass type : weaver.changed.values()) {
      // Javassist reaches a private member of another class by adding a method to that class.
      CtClass outer = type.getDeclaringClass();
      if (outer != null
          && Arrays.stream(outer.getDeclaredMethods())
              .anyMatch(m -> m.getName().startsWith("access$"))) {
        throw new IllegalArgumentException(
            "an entry of " + type.getName() + " uses a private member of " + outer.getName());
      }
    }
    for (CtClass type : weaver.changed.values()) {
      files.put(type.getName().replace('.', '/') + ".class", type.toBytecode());
    }
    return files;
  }

  private void apply(Entry entry) throws BadBytecode, CannotCompileException, NotFoundException {
    String text = entry.text();
    switch (entry.keyword()) {
      case "import" -> pool.importPackage(text);
      case "class" -> current = pool.get(text);
      case "companion" -> addCompanion(text.isEmpty() ? new String[0] : text.split(" ", -1));
      case "forward" -> forwarding.toHelper(edit(), text);
      case "deprecated" -> {
        for (String name : text.split(" ", -1)) {
          forwarding.asDeprecated(edit(), name);
        }
      }
      case "module" -> module = text;
      case "val", "var" -> Accessors.add(edit(), module, text, entry.keyword().equals("var"));
      case "field" -> edit().addField(CtField.make("private " + text + ";", edit()));
      case "member" -> addMember(text);
      case "hidden" -> hide(addMember(text));
      case "generic" -> setGeneric(text.split(" ", 2));
      case "defaults" -> {
        CtBehavior added = addMember(DefaultArguments.source(edit().getName(), text));
        hide(added);
        DefaultArguments.record(text, added, provenance);
      }
      default -> throw new IllegalArgumentException("unknown keyword " + entry.keyword());
    }
  }

  private CtClass edit() {
    if (current == null) {
      throw new IllegalArgumentException("no class has been named");
    }
    changed.put(current.getName(), current);
    return current;
  }

  private void addCompanion(String[] names)
      throws BadBytecode, CannotCompileException, NotFoundException {
    CtClass outer = edit();
    CtClass companion = outer.makeNestedClass("Companion", true);
    companion.setModifiers(Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL);
    // Javassist would take the version of the JDK that runs the build.
    companion.getClassFile().setMajorVersion(outer.getClassFile().getMajorVersion());
    companion.getClassFile().removeAttribute(SourceFileAttribute.tag);
    listEnclosingClasses(companion);
    CtConstructor constructor = CtNewConstructor.defaultConstructor(companion);
    constructor.setModifiers(0);
    companion.addConstructor(constructor);
    for (String name : names) {
      forwarding.toOuter(companion, outer, name);
    }
    CtField field = new CtField(companion, "Companion", outer);
    field.setModifiers(Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL);
    outer.addField(field, "new " + companion.getName() + "()");
    changed.put(companion.getName(), companion);
  }

  /** JVMS §4.7.6 asks for the whole chain, from which Kotlin 2 works out a class's name. */
  private static void listEnclosingClasses(CtClass nested) throws NotFoundException {
    var chain =
        (InnerClassesAttribute) nested.getClassFile().getAttribute(InnerClassesAttribute.tag);
    CtClass type = nested.getDeclaringClass();
    for (CtClass outer; (outer = type.getDeclaringClass()) != null; type = outer) {
      chain.append(
          Descriptor.toJvmName(type.getName()),
          Descriptor.toJvmName(outer.getName()),
          type.getName().substring(outer.getName().length() + 1),
          type.getClassFile2().getInnerAccessFlags());
    }
  }

  private void setGeneric(String[] words) throws NotFoundException {
    if (words.length == 1) {
      edit().setGenericSignature(words[0]);
    } else {
      edit().getDeclaredMethod(words[0]).setGenericSignature(words[1]);
    }
  }

  private CtBehavior addMember(String source) throws CannotCompileException {
    CtClass owner = edit();
    Matcher header = HEADER.matcher(source);
    if (!header.find()) {
      throw new IllegalArgumentException("not a method or constructor: " + source);
    }
    String name = header.group("name");
    CtBehavior member;
    if (name.equals(owner.getSimpleName())) {
      CtConstructor constructor = CtNewConstructor.make(source, owner);
      owner.addConstructor(constructor);
      member = constructor;
    } else {
      CtMethod method = CtNewMethod.make(source.replace(name, name.replace('-', '_')), owner);
      method.setName(name);
      owner.addMethod(method);
      member = method;
    }
    provenance.hasNames(
        Forwarding.id(member),
        PARAMETER_NAME.matcher(header.group("list")).results().map(MatchResult::group).toList());
    return member;
  }

  /** Compilers and most frameworks pass over a synthetic member. */
  private static void hide(CtBehavior member) {
    MethodInfo info = member.getMethodInfo();
    info.setAccessFlags(info.getAccessFlags() | AccessFlag.SYNTHETIC);
  }
}
