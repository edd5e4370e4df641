<?php
$_SERVER['HTTP_HOST'] = '127.0.0.1:' . getenv('PORT');
define('WP_INSTALLING', true);
require getcwd() . '/www/wp-load.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';

$admin = wp_install('Library', 'admin', 'admin@example.test', false, '', wp_generate_password())['user_id'];
$wp_rewrite->set_permalink_structure('/%postname%/');
flush_rewrite_rules(false);

$authors = array_map(fn($i) => wp_insert_user([
  'user_login' => "author$i",
  'display_name' => "Author $i",
  'user_pass' => wp_generate_password(),
  'role' => 'author',
]), range(1, 6));

foreach (range(1, 60) as $i) {
  wp_insert_post([
    'post_type' => 'book',
    'post_status' => 'publish',
    'post_title' => "Book $i",
    'post_content' => "About book $i",
    'post_date' => gmdate('Y-m-d H:i:s', 1577836800 + $i * 86400),
    'post_author' => $authors[($i - 1) % 6],
    'meta_input' => ['year' => 1960 + $i],
  ]);
}

[$password] = WP_Application_Passwords::create_new_application_password($admin, ['name' => 'test']);
file_put_contents('credentials.json', json_encode(['user' => 'admin', 'password' => $password]));
