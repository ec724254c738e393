package example;

public class Unrelated {}
