package org.example.apps;

import com.openai.client.OpenAIClient;
import com.openai.client.okhttp.OpenAIOkHttpClient;
import com.openai.errors.NotFoundException;
import com.openai.models.chat.completions.ChatCompletion;
import com.openai.models.chat.completions.ChatCompletionCreateParams;

public final class OpenAiApp {
  private OpenAiApp() {}

  private static void print(ChatCompletion completion) {
    System.out.println(completion.choices().get(0).message().content().orElseThrow());
  }

  public static void main(String[] arguments) throws Exception {
    OpenAIClient client =
        OpenAIOkHttpClient.builder().baseUrl(arguments[0] + "/v1").apiKey("key").build();
    var params = ChatCompletionCreateParams.builder().model("m").addUserMessage("hello").build();
    print(client.chat().completions().create(params));
    print(client.async().chat().completions().create(params).get());
    try (var response = client.chat().completions().createStreaming(params)) {
      var chunks = response.stream().iterator();
      System.out.println(chunks.next().choices().get(0).delta().content().orElseThrow());
      Streams.release(arguments[0]);
      System.out.println(chunks.next().choices().get(0).delta().content().orElseThrow());
    }
    try {
      System.out.println(client.models().retrieve("none"));
    } catch (NotFoundException e) {
      System.out.println(e.statusCode());
    }
    client.close();
  }
}
