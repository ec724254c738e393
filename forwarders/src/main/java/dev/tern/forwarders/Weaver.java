package dev.tern.forwarders;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SourceFileAttribute;
import org.jspecify.annotations.Nullable;

/** Applies a table's entries to classes, in memory. */
final class Weaver {
  private static final Pattern MEMBER_NAME = Pattern.compile("([\\w$-]+)\\(");

  private final ClassPool pool = new ClassPool();
  private final Map<String, CtClass> changed = new TreeMap<>();
  private @Nullable CtClass current;

  private Weaver(Map<String, byte[]> compiled, List<Path> libraries) throws NotFoundException {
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
      Map<String, byte[]> compiled, List<Path> libraries, List<Entry> entries)
      throws IOException, CannotCompileException, NotFoundException {
    Weaver weaver = new Weaver(compiled, libraries);
    for (Entry entry : entries) {
      try {
        weaver.apply(entry);
      } catch (BadBytecode
          | CannotCompileException
          | NotFoundException
          | IllegalArgumentException e) {
        throw new IllegalArgumentException("line " + entry.line() + " of the table: " + e, e);
      }
    }
    Map<String, byte[]> files = new TreeMap<>();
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
      case "forward" -> Forwarding.add(edit(), text);
      case "member" -> addMember(text);
      case "defaults" -> hide(addMember(DefaultArguments.source(edit().getName(), text)));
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

  private void addCompanion(String[] names) throws CannotCompileException, NotFoundException {
    CtClass outer = edit();
    CtClass companion = outer.makeNestedClass("Companion", true);
    companion.setModifiers(Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL);
    // Javassist would take the version of the JDK that runs the build.
    companion.getClassFile().setMajorVersion(outer.getClassFile().getMajorVersion());
    companion.getClassFile().removeAttribute(SourceFileAttribute.tag);
    CtConstructor constructor = CtNewConstructor.defaultConstructor(companion);
    constructor.setModifiers(0);
    companion.addConstructor(constructor);
    for (String name : names) {
      List<CtMethod> overloads =
          Arrays.stream(outer.getDeclaredMethods(name))
              .filter(m -> Modifier.isPublic(m.getModifiers()))
              .filter(m -> Modifier.isStatic(m.getModifiers()))
              .sorted(Comparator.comparing(CtMethod::getSignature))
              .toList();
      if (overloads.isEmpty()) {
        throw new IllegalArgumentException(outer.getName() + " has no public static " + name);
      }
      for (CtMethod target : overloads) {
        companion.addMethod(forwarder(target, companion));
      }
    }
    CtField field = new CtField(companion, "Companion", outer);
    field.setModifiers(Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL);
    outer.addField(field, "new " + companion.getName() + "()");
    changed.put(companion.getName(), companion);
  }

  private static CtMethod forwarder(CtMethod target, CtClass companion)
      throws CannotCompileException, NotFoundException {
    CtMethod method =
        CtNewMethod.make(
            target.getModifiers() & (Modifier.PUBLIC | Modifier.VARARGS),
            target.getReturnType(),
            target.getName(),
            target.getParameterTypes(),
            target.getExceptionTypes(),
            "return " + target.getDeclaringClass().getName() + "." + target.getName() + "($$);",
            companion);
    if (target.getGenericSignature() != null) {
      method.setGenericSignature(target.getGenericSignature());
    }
    return method;
  }

  private CtBehavior addMember(String source) throws CannotCompileException {
    CtClass owner = edit();
    Matcher matcher = MEMBER_NAME.matcher(source);
    if (!matcher.find()) {
      throw new IllegalArgumentException("not a method or constructor: " + source);
    }
    String name = matcher.group(1);
    if (name.equals(owner.getSimpleName())) {
      CtConstructor constructor = CtNewConstructor.make(source, owner);
      owner.addConstructor(constructor);
      return constructor;
    }
    CtMethod method = CtNewMethod.make(source.replace(name, name.replace('-', '_')), owner);
    method.setName(name);
    owner.addMethod(method);
    return method;
  }

  /** Compilers and most frameworks pass over a synthetic member. */
  private static void hide(CtBehavior member) {
    MethodInfo info = member.getMethodInfo();
    info.setAccessFlags(info.getAccessFlags() | AccessFlag.SYNTHETIC);
  }
}
