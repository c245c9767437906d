// The files that tools and frameworks load by their name or place. Paths are from the folder of the package.

export const MAIN_FILE = /^(?:(?:src|lib|source)\/)?(?:index|main|cli|app|App|server|mod|public[-_]api)\.[^/]+$/;

export const BY_CONVENTION = [
  /\.d\.[cm]?ts$|(?:^|\/)[.+_][^/]*$|[.-](?:config|conf|setup|stories|story|bench|benchmark|worker|test-d)\.[^/]+$/,
  /\.(?:ios|android|native|web|windows|macos|browser|node|server|client|dev|development|prod|production|staging|entity)\.\w+$/,
  /^(?:api|convex|amplify)\/|(?:^|\/)(?:migrations|seeds|seeders|generators|templates?)\//,
  /(?:^|\/)(?:bin|scripts|examples?|demos?|samples?|bench(?:marks?)?|docs?|fixtures?|mocks?|stories|public|static|assets|vendor|third[-_]party|config|locales?|i18n|netlify|functions)\//,
  /(?:^|\/)app\/(?:.*\/)?(?:page|layout|loading|error|global-error|(?:global-)?not-found|forbidden|unauthorized|route|template|default|root|sitemap|robots|manifest|(?:apple-)?icon\d*|[\w-]+-image)\.\w+$/,
  /(?:^|\/)(?:[Gg]ulpfile|Gruntfile|knexfile|gatsby-\w+|middleware|proxy|instrumentation(?:-client)?|seed|mdx-components|hooks|setup\w*|polyfills|sw|service-?[wW]orker|entry|handler|lambda|Native[A-Z]\w+|\w+NativeComponent)\.[^/]+$/,
];

/** Matches up to the end of a folder that some frameworks load, and that other projects import from like any other. */
export const LOADED_OR_IMPORTED = /^(?:.*?\/)??(?:pages|routes|layouts|api|middleware|plugins|commands)\//;

/** Dependencies that load such folders. */
export const LOADS_FOLDERS =
  /^(?:next|astro|gatsby|umi|vike|sapper|waku|blitz|vercel|oclif|gluegun|@oclif\/core|@remix-run\/dev|@react-router\/dev|@builder\.io\/qwik-city|@solidjs\/start|@analogjs\/\w+|@redwoodjs\/\w+|@tarojs\/\w+|@medusajs\/\w+|@sapphire\/framework|@tanstack\/\w+-(?:router|start)|vite-plugin-(?:pages|ssr|vue-layouts)|unplugin-vue-router)$/;

/** With these dependencies, files and exports are used with no import. */
export const IMPORTS_BY_ITSELF =
  /^(?:nuxt|nitropack|unplugin-(?:auto-import|vue-components)|ember-source|expo-router|sails|egg|@adonisjs\/core|@strapi\/strapi|@docusaurus\/core|@fastify\/autoload)$/;
