/** The folder `assembly`, compiled. The build supplies it. */
declare module 'virtual:kernel' {
  const base64: string;
  export default base64;
}
