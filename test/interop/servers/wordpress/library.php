<?php
// No outgoing HTTP (update checks, pings, requests to itself), mail or avatars.
add_filter('pre_http_request', fn() => new WP_Error('offline', 'outgoing HTTP is off'));
add_filter('pre_wp_mail', '__return_true');
add_filter('pre_option_show_avatars', '__return_zero');

// Books are a post type; their authors are WordPress users.
add_action('init', function () {
  register_post_type('book', [
    'label' => 'Books',
    'public' => true,
    'show_in_rest' => true,
    'rest_base' => 'books',
    'taxonomies' => ['category'],
    'supports' => ['title', 'editor', 'author', 'custom-fields'],
  ]);
  register_post_meta('book', 'year', ['type' => 'integer', 'single' => true, 'show_in_rest' => true]);
});
