// The package's root loads database drivers for seconds, and its files have no types of their own.

declare module 'natural/lib/natural/stemmers/porter_stemmer.js' {
  const stemmer: { stem(word: string): string };
  export default stemmer;
}

declare module 'natural/lib/natural/util/stopwords.js' {
  const stopWords: { words: string[] };
  export default stopWords;
}
